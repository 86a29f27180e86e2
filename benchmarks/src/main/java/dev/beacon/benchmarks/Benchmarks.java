package dev.beacon.benchmarks;

import dev.beacon.benchmarks.FeatureBenchmark.Feature;
import dev.beacon.benchmarks.Scores.Score;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;

/** Runs the suites that its first argument names on the table that its second names, and prints Markdown. */
public final class Benchmarks {

    private static final List<String> ALL = List.of("mapping", "matcher", "features", "startup", "http", "hostile");
    private static final int CLOSE_ROUNDS = 3;
    private static final int START_UP_RUNS = 3;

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
                case "matcher" -> benchmarks.matcher();
                case "features" -> benchmarks.features();
                case "startup" -> benchmarks.startUp();
                case "http" -> benchmarks.http();
                case "hostile" -> hostile();
                case "soak" -> Soak.run(benchmarks.table);
                default -> throw new IllegalArgumentException("The suites are all, floor, soak and " + ALL);
            }
        }
    }

    /** For tables with overlapping patterns, where Spring's mappings choose other routes than the table means. */
    private void floor() throws Exception {
        List<Integer> sizes = List.of(1, 10);
        List<RunResult> results = new ArrayList<>();
        for (int size : sizes) {
            results.addAll(mapping(size, Contender.BEACON, Contender.FLOOR));
        }
        Scores scores = new Scores(results);
        header(sizes);
        row(Contender.BEACON, sizes, size -> scores.get(Contender.BEACON, size));
        row(Contender.FLOOR, sizes, size -> scores.get(Contender.FLOOR, size));
    }

    private void mapping() throws Exception {
        List<Integer> sizes = List.of(1, 10, 100);
        List<RunResult> results = new ArrayList<>();
        for (int size : sizes) {
            // Beacon and the floor are close, so they take turns, and a slow spell of the machine falls on both.
            for (int round = 0; round < CLOSE_ROUNDS; round++) {
                results.addAll(mapping(size, Contender.BEACON, Contender.FLOOR));
            }
            results.addAll(mapping(size, Contender.FUNCTIONAL, Contender.ANNOTATED));
        }
        Scores scores = new Scores(results);
        header(sizes);
        for (Contender contender :
                List.of(Contender.BEACON, Contender.FLOOR, Contender.FUNCTIONAL, Contender.ANNOTATED)) {
            row(contender, sizes, size -> scores.get(contender, size));
        }
        row(
                "ANNOTATED / BEACON",
                sizes,
                size -> ratio(scores.get(Contender.ANNOTATED, size), scores.get(Contender.BEACON, size)));
        row(
                "FUNCTIONAL / BEACON",
                sizes,
                size -> ratio(scores.get(Contender.FUNCTIONAL, size), scores.get(Contender.BEACON, size)));
        row(
                "BEACON / FLOOR",
                sizes,
                size -> ratio(scores.get(Contender.BEACON, size), scores.get(Contender.FLOOR, size)));
    }

    private Collection<RunResult> mapping(int copies, Contender first, Contender second) throws Exception {
        return Scores.of(
                        MappingBenchmark.class,
                        options -> options.param("table", table)
                                .param("copies", String.valueOf(copies))
                                .param("contender", first.name(), second.name()))
                .results();
    }

    private void matcher() throws Exception {
        List<Integer> sizes = List.of(1, 10, 100);
        Scores scores = Scores.of(MatcherBenchmark.class, options -> options.param("table", table));
        header(sizes);
        row("Beacon", sizes, size -> scores.get("beacon", size));
        row("Jooby", sizes, size -> scores.get("jooby", size));
        row("Jooby / Beacon", sizes, size -> ratio(scores.get("jooby", size), scores.get("beacon", size)));
    }

    private void features() throws Exception {
        List<Integer> sizes = List.of(1, 100);
        Scores scores = Scores.of(FeatureBenchmark.class, options -> options.param("table", table));
        header(sizes);
        for (Feature feature : Feature.values()) {
            row(feature, sizes, size -> scores.get(feature, size));
        }
    }

    private void startUp() {
        List<Integer> sizes = List.of(10, 100);
        header(sizes);
        for (String way : List.of("java", "yaml", "spring")) {
            row(way, sizes, size -> {
                long[] median = Stream.generate(() -> startUp(way, size))
                        .limit(START_UP_RUNS)
                        .sorted(Comparator.comparingLong(run -> run[0]))
                        .toList()
                        .get(START_UP_RUNS / 2);
                return String.format(
                        Locale.ROOT, "%,d ms, %.1f MB; again %,d ms", median[0], median[1] / 1e6, median[2]);
            });
        }
    }

    private long[] startUp(String way, int copies) {
        try (Fork fork = new Fork("1g", StartUp.class, way, table, String.valueOf(copies))) {
            return fork.numbers();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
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

    private static void hostile() throws Exception {
        Scores scores = Scores.of(
                HostileBenchmark.class,
                options -> options.jvmArgs("-Xms256m", "-Xmx256m")
                        .warmupIterations(2)
                        .measurementIterations(3));
        System.out.println("| | 819 characters | 8,190 | Growth |\n|---|---|---|---|");
        for (HostilePath kind : HostilePath.values()) {
            Score shorter = scores.get(kind, 819);
            Score longer = scores.get(kind, 8190);
            System.out.printf("| %s | %s | %s | %s |%n", kind, shorter.time(), longer.time(), ratio(longer, shorter));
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

    private static void row(Object label, List<Integer> sizes, IntFunction<Object> cell) {
        System.out.println(sizes.stream()
                .map(size -> String.valueOf(cell.apply(size)))
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |")));
    }

    private static String ratio(Score slower, Score faster) {
        double ratio = slower.nanos() / faster.nanos();
        return String.format(Locale.ROOT, ratio < 20 ? "%.1f×" : "%,.0f×", ratio);
    }
}
