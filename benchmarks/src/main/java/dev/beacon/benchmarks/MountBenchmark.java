package dev.beacon.benchmarks;

import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** {@code HandlerMapping.getHandler} for an application's annotated mappings, with their conditions. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MountBenchmark {

    @Param(Tables.GENERATED)
    public String table;

    @Param({"NOTHING", "ALL"})
    public String mounted;

    private ConfigurableApplicationContext context;
    private HandlerMapping mapping;
    private MockHttpServletRequest[] requests;
    private RequestPath[] paths;
    private int next;

    @Setup
    public void start() throws Exception {
        AnnotatedTable controllers = AnnotatedTable.of(table, 100);
        context = controllers.start(AnnotatedTable.Mounted.valueOf(mounted));
        mapping = context.getBean(
                mounted.equals("NOTHING") ? "requestMappingHandlerMapping" : "beaconHandlerMapping",
                HandlerMapping.class);
        requests = controllers.servedCalls(context).stream()
                .map(AnnotatedRow.Call::toServlet)
                .toArray(MockHttpServletRequest[]::new);
        paths = Stream.of(requests).map(ServletRequestPathUtils::parseAndCache).toArray(RequestPath[]::new);
    }

    @Benchmark
    public Object getHandler() throws Exception {
        next = next + 1 == requests.length ? 0 : next + 1;
        MockHttpServletRequest request = requests[next];
        // Nothing of the last look-up may help this one.
        request.clearAttributes();
        ServletRequestPathUtils.setParsedRequestPath(paths[next], request);
        return Objects.requireNonNull(mapping.getHandler(request));
    }

    @TearDown
    public void stop() {
        context.close();
    }
}
