package dev.beacon.benchmarks;

import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of a hostile path at two lengths. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class HostileBenchmark {

    @Param
    public HostilePath kind;

    @Param({"819", "8190"})
    public int length;

    private Router router;
    private String path;

    @Setup
    public void build() {
        router = TestRouter.of(HostilePath::declareAll);
        path = kind.path(length);
    }

    @Benchmark
    public RouteMatch go() {
        return router.go(path);
    }
}
