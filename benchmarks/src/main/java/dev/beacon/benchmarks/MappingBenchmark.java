package dev.beacon.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;

/** {@code HandlerMapping.getHandler}, and reading the parameters. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MappingBenchmark {

    /** Which routes get requests. One copy's fit the CPU's caches, however large the table is. */
    public enum Asked {
        EVERY_COPY,
        LAST_COPY
    }

    @Param(Tables.GENERATED)
    public String table;

    @Param({"1", "10", "100"})
    public int copies;

    @Param({"BEACON", "FLOOR", "FUNCTIONAL", "ANNOTATED"})
    public Contender contender;

    @Param("EVERY_COPY")
    public Asked asked;

    private ConfigurableApplicationContext context;
    private Lookups lookups;
    private Lookups.Sink sink;

    @Setup
    public void start(Blackhole blackhole) throws Exception {
        List<Row> rows = Tables.of(table, copies);
        context = contender.start(rows);
        boolean scans = contender == Contender.ANNOTATED || contender == Contender.FUNCTIONAL;
        int firstAsked = asked == Asked.LAST_COPY ? rows.size() - rows.size() / copies : 0;
        Samples samples = new Samples(rows.subList(firstAsked, rows.size()));
        lookups = new Lookups(contender.mapping(context), samples).checked(scans ? 700 : samples.size());
        sink = (chain, valueLengths) -> {
            blackhole.consume(chain);
            blackhole.consume(valueLengths);
        };
    }

    @Benchmark
    public void getHandler() throws Exception {
        lookups.next(sink);
    }

    @TearDown
    public void stop() {
        context.close();
    }
}
