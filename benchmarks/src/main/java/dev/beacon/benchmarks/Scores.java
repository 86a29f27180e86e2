package dev.beacon.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The results of JMH runs. */
final class Scores {

    private final List<RunResult> results = new ArrayList<>();

    /** The median iteration's nanoseconds, and the bytes allocated, for one operation. */
    record Score(double nanos, double bytes) {

        static String time(double nanos) {
            return nanos < 10_000
                    ? String.format(Locale.ROOT, "%,.0f ns", nanos)
                    : String.format(Locale.ROOT, "%,.0f µs", nanos / 1000);
        }

        @Override
        public String toString() {
            return time(nanos) + String.format(Locale.ROOT, ", %,.0f B", bytes);
        }
    }

    void run(Class<?> benchmark, UnaryOperator<ChainedOptionsBuilder> changes) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs("-Xms2g", "-Xmx2g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch")
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(600))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(Boolean.getBoolean("verbose") ? VerboseMode.NORMAL : VerboseMode.SILENT);
        results.addAll(new Runner(changes.apply(options).build()).run());
    }

    /** The median of the results whose method's name and parameters hold all of these values. */
    Score get(Object... values) {
        List<Score> scores = results.stream()
                .filter(result -> Stream.of(values).map(String::valueOf).allMatch(labels(result)::contains))
                .map(Scores::score)
                .sorted(Comparator.comparingDouble(Score::nanos))
                .toList();
        return scores.get(scores.size() / 2);
    }

    private static Score score(RunResult result) {
        return new Score(
                result.getPrimaryResult().getStatistics().getPercentile(50),
                Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }

    private static Set<String> labels(RunResult result) {
        Set<String> labels = new HashSet<>(Set.of(result.getPrimaryResult().getLabel()));
        result.getParams()
                .getParamsKeys()
                .forEach(key -> labels.add(result.getParams().getParam(key)));
        return labels;
    }
}
