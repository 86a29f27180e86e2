package dev.beacon.benchmarks;

import dev.beacon.benchmarks.MountBenchmark.Turn;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.http.server.RequestPath;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.util.ServletRequestPathUtils;

/** The look-ups of {@link MountBenchmark}, timing the handler mappings alone. */
@State(Scope.Thread)
public class ParsedPathBenchmark {

    /** Enough to hide the cost of reading the clock, and few enough to stay in the processor's cache. */
    private static final int BATCH = 50;

    private final Turn[] turns = new Turn[BATCH];
    private final RequestPath[] paths = new RequestPath[BATCH];

    /** The {@code DispatcherServlet} parses a path just before it asks the mappings. */
    @Setup(Level.Invocation)
    public void parse(MountBenchmark application) {
        for (int i = 0; i < BATCH; i++) {
            turns[i] = application.nextTurn();
            paths[i] = ServletRequestPathUtils.parse(turns[i].freshRequest());
        }
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void lookUp(MountBenchmark application, Blackhole chains) throws Exception {
        for (int i = 0; i < BATCH; i++) {
            MockHttpServletRequest request = turns[i].freshRequest();
            ServletRequestPathUtils.setParsedRequestPath(paths[i], request);
            chains.consume(application.askMappings(request));
        }
    }
}
