package dev.beacon.benchmarks;

import dev.beacon.benchmarks.FeatureBenchmark.Feature;
import dev.beacon.benchmarks.MappingBenchmark.Asked;
import dev.beacon.benchmarks.Scores.Score;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Runs the suites that its first argument names on the routes or mappings that the next two name, and prints Markdown. */
public final class Benchmarks {

    private static final List<String> ALL = List.of("mapping", "matcher", "features", "startup", "http", "hostile");

    /** Contenders take turns, so that a slow spell of the machine falls on all. */
    private static final int TURNS = turns(3);

    /** Beacon and the floor are close, so they take more. */
    private static final int CLOSE_TURNS = turns(7);

    /** A first load happens once in each JVM, so it needs more turns than what JMH repeats. */
    private static final int START_UP_TURNS = turns(21);

    private final String table;

    private Benchmarks(String table) {
        this.table = table;
    }

    public static void main(String[] arguments) throws Exception {
        Benchmarks benchmarks = new Benchmarks(arguments[1]);
        for (String suite : arguments[0].equals("all") ? ALL : List.of(arguments[0].split(",", -1))) {
            System.out.println("\n" + suite + "\n");
            switch (suite) {
                case "mapping" -> benchmarks.mapping();
                case "floor" -> benchmarks.floor();
                case "cache" -> benchmarks.cache();
                case "matcher" -> benchmarks.matcher();
                case "features" -> benchmarks.features();
                case "startup" -> benchmarks.startUp();
                case "http" -> benchmarks.http();
                case "mount" -> MountSuites.lookUp(arguments[2]);
                case "mount-mappings" -> MountSuites.mappingsAlone(arguments[2]);
                case "mount-404" -> MountSuites.notFound(arguments[2]);
                case "mount-check" -> MountSuites.check(arguments[2]);
                case "mount-start" -> MountSuites.start(arguments[2]);
                case "mount-http" -> MountSuites.http(arguments[2]);
                case "mount-answers" -> MountedAnswers.main(new String[] {arguments[2]});
                case "access" -> AccessCost.run();
                case "hostile" -> HostileCost.run();
                case "soak" -> Soak.run(benchmarks.table);
                default -> throw new IllegalArgumentException("benchmarks/README.md has no suite " + suite);
            }
        }
    }

    /** {@code -Dturns} shortens a trial run. */
    static int turns(int usual) {
        return Math.min(usual, Integer.getInteger("turns", usual));
    }

    /** For tables with overlapping patterns, where Spring's mappings choose other routes than the table means. */
    private void floor() throws Exception {
        mapping(List.of(1, 10), List.of());
    }

    private void mapping() throws Exception {
        mapping(List.of(1, 10, 100), List.of(Contender.FUNCTIONAL, Contender.ANNOTATED));
    }

    private void mapping(List<Integer> sizes, List<Contender> springs) throws Exception {
        Scores scores = new Scores();
        for (int size : sizes) {
            for (int turn = 0; turn < CLOSE_TURNS; turn++) {
                List<Contender> close = List.of(Contender.BEACON, Contender.FLOOR);
                String[] contenders = Stream.concat(
                                close.stream(), turn % TURNS == 0 ? springs.stream() : Stream.empty())
                        .map(Contender::name)
                        .toArray(String[]::new);
                scores.run(
                        MappingBenchmark.class,
                        options -> options.param("table", table)
                                .param("copies", String.valueOf(size))
                                .param("contender", contenders));
            }
        }
        header(sizes);
        IntFunction<Score> beacon = size -> scores.get(Contender.BEACON, size);
        IntFunction<Score> floor = size -> scores.get(Contender.FLOOR, size);
        row(Contender.BEACON, sizes, beacon);
        row(Contender.FLOOR, sizes, floor);
        row("BEACON / FLOOR", sizes, size -> ratio(beacon.apply(size), floor.apply(size)));
        for (Contender spring : springs) {
            row(spring, sizes, size -> scores.get(spring, size));
            row(spring + " / BEACON", sizes, size -> ratio(scores.get(spring, size), beacon.apply(size)));
        }
    }

    /** Tells the cost of a large table from the cost of asking for more routes than the CPU's caches hold. */
    private void cache() throws Exception {
        List<Integer> sizes = List.of(1, 10, 100);
        Scores scores = inTurns(
                MappingBenchmark.class,
                options -> options.param("contender", Contender.BEACON.name())
                        .param("asked", Asked.EVERY_COPY.name(), Asked.LAST_COPY.name()));
        header(sizes);
        for (Asked asked : Asked.values()) {
            row(asked, sizes, size -> scores.get(asked, size));
        }
    }

    private void matcher() throws Exception {
        List<Integer> sizes = List.of(1, 10, 100);
        Scores scores = inTurns(MatcherBenchmark.class, UnaryOperator.identity());
        header(sizes);
        row("Beacon", sizes, size -> scores.get("beacon", size));
        row("Jooby", sizes, size -> scores.get("jooby", size));
        row("Jooby / Beacon", sizes, size -> ratio(scores.get("jooby", size), scores.get("beacon", size)));
    }

    private void features() throws Exception {
        List<Integer> sizes = List.of(1, 100);
        Scores scores = inTurns(FeatureBenchmark.class, UnaryOperator.identity());
        header(sizes);
        for (Feature feature : Feature.values()) {
            row(feature, sizes, size -> scores.get(feature, size));
        }
    }

    private Scores inTurns(Class<?> benchmark, UnaryOperator<ChainedOptionsBuilder> changes) throws Exception {
        Scores scores = new Scores();
        for (int turn = 0; turn < TURNS; turn++) {
            scores.run(benchmark, options -> changes.apply(options.param("table", table)));
        }
        return scores;
    }

    private void startUp() throws IOException {
        List<Integer> sizes = List.of(10, 100);
        Map<Integer, Loads> loads = new HashMap<>();
        for (int size : sizes) {
            loads.put(size, Loads.measure(table, size, START_UP_TURNS));
        }
        IntFunction<Loads> at = size -> Objects.requireNonNull(loads.get(size));
        header(sizes);
        for (StartUp.Way way : StartUp.Way.values()) {
            row(way, sizes, size -> at.apply(size).describe(way));
        }
        row("JAVA / SPRING", sizes, size -> at.apply(size).compare(StartUp.Way.JAVA, StartUp.Way.SPRING));
    }

    private void http() throws Exception {
        List<Integer> sizes = List.of(1, 10);
        List<Contender> contenders =
                List.of(Contender.ANNOTATED, Contender.BEACON, Contender.BEACON_LAMBDA, Contender.FLOOR);
        List<Map<Contender, Double>> rates = new ArrayList<>();
        for (int size : sizes) {
            rates.add(HttpLoad.measure(contenders, table, size));
        }
        header(sizes);
        for (Contender contender : contenders) {
            row(contender, sizes, size -> {
                Map<Contender, Double> atSize = rates.get(sizes.indexOf(size));
                double rate = atSize.getOrDefault(contender, Double.NaN);
                return String.format(
                        Locale.ROOT,
                        "%,.0f/s, %.2f×",
                        rate,
                        rate / atSize.getOrDefault(Contender.ANNOTATED, Double.NaN));
            });
        }
    }

    private void header(List<Integer> sizes) {
        row(
                "",
                sizes,
                size -> String.format(
                        Locale.ROOT, "%,d routes", Tables.of(table, size).size()));
        System.out.println("|---".repeat(sizes.size() + 1) + "|");
    }

    private static void row(Object label, List<Integer> sizes, IntFunction<?> cell) {
        System.out.println(sizes.stream()
                .map(size -> String.valueOf(cell.apply(size)))
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |")));
    }

    private static String ratio(Score slower, Score faster) {
        double ratio = slower.nanos() / faster.nanos();
        return String.format(Locale.ROOT, ratio < 20 ? "%.1f×" : "%,.0f×", ratio);
    }
}
