package dev.beacon.benchmarks;

import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.benchmarks.Scores.Score;
import dev.beacon.test.TestRouter;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/**
 * The cost of a hostile path at two lengths, under a 256 MB heap. Only their ratio matters, so they take short turns in
 * one JVM, which JMH cannot do.
 */
final class HostileCost {

    private static final int SHORT = 819;
    private static final int LONG = 10 * SHORT;
    private static final int WARM_UP_TURNS = 50;
    private static final int TURNS = 101;
    private static final Duration TURN = Duration.ofMillis(25);

    /** Keeps each result alive, so that no work is optimised away. */
    private static final AtomicReference<RouteMatch> KEPT = new AtomicReference<>();

    private HostileCost() {}

    static void run() throws IOException {
        System.out.printf(Locale.ROOT, "| | %,d characters | %,d | Growth |%n|---|---|---|---|%n", SHORT, LONG);
        for (HostilePath kind : HostilePath.values()) {
            try (Fork fork = new Fork("256m", HostileCost.class, kind.name())) {
                long[] numbers = fork.numbers();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %s | %.1f× |%n",
                        kind,
                        Score.time((double) numbers[0]),
                        Score.time((double) numbers[1]),
                        numbers[2] / 100.0);
            }
        }
    }

    /** Prints the median nanoseconds of each length, and the median of their ratio in percent. */
    public static void main(String[] arguments) {
        LoggingSystem.get(HostileCost.class.getClassLoader()).setLogLevel("dev.beacon", LogLevel.ERROR);
        HostilePath kind = HostilePath.valueOf(arguments[0]);
        Router router = TestRouter.of(HostilePath::declareAll);
        long[] shorter = new long[TURNS];
        long[] longer = new long[TURNS];
        for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
            shorter[Math.max(0, turn)] = nanos(router, kind.path(SHORT));
            longer[Math.max(0, turn)] = nanos(router, kind.path(LONG));
        }
        long[] percent = new long[TURNS];
        Arrays.setAll(percent, turn -> 100 * longer[turn] / shorter[turn]);
        System.out.println(median(shorter) + " " + median(longer) + " " + median(percent));
    }

    private static long nanos(Router router, String path) {
        long start = System.nanoTime();
        long calls = 0;
        long spent;
        do {
            KEPT.set(router.go(path));
            calls++;
            spent = System.nanoTime() - start;
        } while (spent < TURN.toNanos());
        return spent / calls;
    }

    private static long median(long[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
