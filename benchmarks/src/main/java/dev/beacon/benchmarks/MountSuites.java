package dev.beacon.benchmarks;

import dev.beacon.benchmarks.MountBenchmark.Work;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;

/** The suites on a table of annotated mappings. Each prints Markdown. */
final class MountSuites {

    private static final int LOOK_UP_TURNS = Benchmarks.turns(3);

    /** Single starts differ by more than Beacon adds. */
    private static final int START_TURNS = Benchmarks.turns(31);

    private MountSuites() {}

    /** A fork that starts the application, and then prints either how long that took or its port. */
    public static void main(String[] arguments) throws IOException {
        AnnotatedTable table = AnnotatedTable.of(arguments[0], 100);
        long start = System.nanoTime();
        ConfigurableApplicationContext context = table.start(Adoption.valueOf(arguments[1]));
        if (arguments[2].equals("serve")) {
            Fork.serve(context);
        } else {
            System.out.println(System.nanoTime() - start);
            context.close();
        }
    }

    static void lookUp(String source) throws Exception {
        time(MountBenchmark.class, source, Work.LOOK_UP, Adoption.NO_BEACON, Adoption.DEPENDENCY_ALONE);
    }

    static void mappingsAlone(String source) throws Exception {
        time(ParsedPathBenchmark.class, source, Work.LOOK_UP, Adoption.NO_BEACON, Adoption.DEPENDENCY_ALONE);
    }

    static void notFound(String source) throws Exception {
        time(MountBenchmark.class, source, Work.NOT_FOUND, Adoption.NO_BEACON, Adoption.DEPENDENCY_ALONE);
    }

    static void check(String source) throws Exception {
        time(
                MountBenchmark.class,
                source,
                Work.DISPATCH,
                Adoption.NO_BEACON,
                Adoption.DEPENDENCY_ALONE,
                Adoption.WITH_CHECK);
    }

    private static void time(Class<?> benchmark, String source, Work work, Adoption... adoptions) throws Exception {
        Scores scores = new Scores();
        for (int turn = 0; turn < LOOK_UP_TURNS; turn++) {
            // The set-up sends each request through the whole application, which keeps the JIT compiler busy for
            // longer.
            scores.run(
                    benchmark,
                    options -> options.param("table", source)
                            .param("work", work.name())
                            .param(
                                    "adoption",
                                    Stream.of(adoptions).map(Adoption::name).toArray(String[]::new))
                            .warmupIterations(12));
        }
        double spring = scores.get(Adoption.NO_BEACON).nanos();
        print(
                source,
                List.of(adoptions),
                adoption -> String.format(
                        Locale.ROOT,
                        "%s, %.1f×",
                        scores.get(adoption),
                        spring / scores.get(adoption).nanos()));
    }

    /** The median time of each, and the median and the quartiles of its ratio to the same turn's time without Beacon. */
    static void start(String source) throws IOException {
        // Compiles the controllers, if need be, before anything is timed.
        AnnotatedTable.of(source, 100);
        List<Adoption> adoptions = List.of(Adoption.NO_BEACON, Adoption.DEPENDENCY_ALONE, Adoption.MOUNTED);
        double[][] millis = new double[adoptions.size()][START_TURNS];
        for (int turn = 0; turn < START_TURNS; turn++) {
            for (int place = 0; place < adoptions.size(); place++) {
                // The order rotates, so that none always comes first.
                int i = (turn + place) % adoptions.size();
                try (Fork fork = new Fork(
                        "1g", MountSuites.class, source, adoptions.get(i).name(), "time")) {
                    millis[i][turn] = fork.numbers()[0] / 1e6;
                }
            }
        }
        print(source, adoptions, adoption -> {
            double[] own = millis[adoptions.indexOf(adoption)];
            double[] ratios = IntStream.range(0, START_TURNS)
                    .mapToDouble(turn -> own[turn] / millis[0][turn])
                    .sorted()
                    .toArray();
            return String.format(
                    Locale.ROOT,
                    "%,.0f ms, %.3f× (%.2f to %.2f)",
                    DoubleStream.of(own).sorted().toArray()[START_TURNS / 2],
                    ratios[START_TURNS / 2],
                    ratios[START_TURNS / 4],
                    ratios[START_TURNS * 3 / 4]);
        });
    }

    static void http(String source) throws Exception {
        AnnotatedTable table = AnnotatedTable.of(source, 100);
        List<AnnotatedRow.Call> calls;
        try (ConfigurableApplicationContext context = table.start(Adoption.NO_BEACON)) {
            // A multipart request would need a body.
            calls = table.servedCalls(new MountedAnswers.Client(context)).stream()
                    .filter(call -> !call.headers().toString().contains("multipart/"))
                    .toList();
        }
        List<Adoption> adoptions = List.of(Adoption.NO_BEACON, Adoption.DEPENDENCY_ALONE, Adoption.WITH_CHECK);
        Map<Adoption, Double> rates = HttpLoad.measure(
                adoptions, adoption -> new Fork("1g", MountSuites.class, source, adoption.name(), "serve"), calls);
        double spring = rates.getOrDefault(Adoption.NO_BEACON, Double.NaN);
        print(source, adoptions, adoption -> {
            double rate = rates.getOrDefault(adoption, Double.NaN);
            return String.format(Locale.ROOT, "%,.0f/s, %.1f×", rate, rate / spring);
        });
    }

    private static void print(String source, List<Adoption> adoptions, Function<Adoption, String> figure)
            throws IOException {
        System.out.printf(
                Locale.ROOT,
                "| %,d mappings | ",
                AnnotatedTable.of(source, 100).rows().size());
        System.out.println(adoptions.stream()
                .map(adoption -> adoption.label + " " + figure.apply(adoption))
                .collect(Collectors.joining(" | ", "", " |")));
    }
}
