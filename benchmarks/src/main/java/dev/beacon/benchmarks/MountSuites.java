package dev.beacon.benchmarks;

import dev.beacon.Router;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.Assert;

/** The suites on a table of annotated mappings. Each prints Markdown. */
final class MountSuites {

    private static final List<AnnotatedTable.Mounted> BOTH =
            List.of(AnnotatedTable.Mounted.NOTHING, AnnotatedTable.Mounted.ALL);
    private static final int LOOK_UP_TURNS = Benchmarks.turns(3);
    private static final int START_TURNS = Benchmarks.turns(5);

    private MountSuites() {}

    /** A fork that starts the application, and then prints either how long that took or its port. */
    public static void main(String[] arguments) throws IOException {
        AnnotatedTable table = AnnotatedTable.of(arguments[0], 100);
        long start = System.nanoTime();
        ConfigurableApplicationContext context = table.start(AnnotatedTable.Mounted.valueOf(arguments[1]));
        if (arguments[2].equals("serve")) {
            Fork.serve(context);
        } else {
            System.out.println(System.nanoTime() - start);
            context.close();
        }
    }

    static void lookUp(String source) throws Exception {
        int mappings = AnnotatedTable.of(source, 100).rows().size();
        Scores scores = new Scores();
        for (int turn = 0; turn < LOOK_UP_TURNS; turn++) {
            // The set-up sends each request through the whole application, which keeps the JIT compiler busy for
            // longer.
            scores.run(
                    MountBenchmark.class,
                    options -> options.param("table", source).warmupIterations(7));
        }
        Scores.Score spring = scores.get(AnnotatedTable.Mounted.NOTHING);
        Scores.Score beacon = scores.get(AnnotatedTable.Mounted.ALL);
        System.out.printf(
                Locale.ROOT,
                "| %,d mappings | unmounted %s | mounted %s | %.0f× |%n",
                mappings,
                spring,
                beacon,
                spring.nanos() / beacon.nanos());
    }

    static void start(String source) throws IOException {
        int mappings = AnnotatedTable.of(source, 100).rows().size();
        List<long[]> pairs = new ArrayList<>();
        for (int turn = 0; turn < START_TURNS; turn++) {
            long[] pair = new long[BOTH.size()];
            for (int i = 0; i < pair.length; i++) {
                try (Fork fork =
                        new Fork("1g", MountSuites.class, source, BOTH.get(i).name(), "time")) {
                    pair[i] = fork.numbers()[0] / 1_000_000;
                }
            }
            pairs.add(pair);
        }
        pairs.sort(Comparator.comparingDouble(pair -> (double) pair[1] / pair[0]));
        long[] median = pairs.get(START_TURNS / 2);
        System.out.printf(
                Locale.ROOT,
                "| %,d mappings | without Beacon %,d ms | mounted %,d ms | %.2f× |%n",
                mappings,
                median[0],
                median[1],
                (double) median[1] / median[0]);
    }

    static void http(String source) throws Exception {
        AnnotatedTable table = AnnotatedTable.of(source, 100);
        List<AnnotatedRow.Call> calls;
        try (ConfigurableApplicationContext context = table.start(AnnotatedTable.Mounted.NOTHING)) {
            // A multipart request would need a body.
            calls = table.servedCalls(context).stream()
                    .filter(call -> !call.headers().toString().contains("multipart/"))
                    .toList();
        }
        Map<AnnotatedTable.Mounted, Double> rates = HttpLoad.measure(
                BOTH, mounted -> new Fork("1g", MountSuites.class, source, mounted.name(), "serve"), calls);
        double spring = rates.getOrDefault(AnnotatedTable.Mounted.NOTHING, Double.NaN);
        double beacon = rates.getOrDefault(AnnotatedTable.Mounted.ALL, Double.NaN);
        System.out.printf(
                Locale.ROOT,
                "| %,d mappings | unmounted %,.0f/s | mounted %,.0f/s | %.1f× |%n",
                table.rows().size(),
                spring,
                beacon,
                beacon / spring);
    }

    /** The first report of a new application, and the best of five more. The whole table comes first, in a cold JVM. */
    static void access(String source) throws IOException {
        List<String> paths = AnnotatedTable.of(source, 100).rows().stream()
                .map(AnnotatedRow::path)
                .toList();
        FiftyRules.paths = IntStream.range(0, FiftyRules.COUNT)
                .mapToObj(i -> paths.get(i * paths.size() / FiftyRules.COUNT))
                .toList();
        for (int percent : List.of(100, 50, 10)) {
            AnnotatedTable table = AnnotatedTable.of(source, percent);
            try (ConfigurableApplicationContext context = table.start(AnnotatedTable.Mounted.HALF, FiftyRules.class)) {
                long[] millis = LongStream.range(0, 6)
                        .map(turn -> {
                            long start = System.nanoTime();
                            Assert.state(
                                    context.getBean(Router.class).getEndpoints().size()
                                            >= table.rows().size(),
                                    "Endpoints are missing");
                            return (System.nanoTime() - start) / 1_000_000;
                        })
                        .toArray();
                System.out.printf(
                        Locale.ROOT,
                        "| %,d mappings | first %,d ms | best %,d ms |%n",
                        table.rows().size(),
                        millis[0],
                        LongStream.of(millis).min().orElseThrow());
            }
        }
    }

    /** URL rules for paths from all over the table, with and without a method and a wildcard. */
    @EnableWebSecurity
    @EnableMethodSecurity
    static class FiftyRules {

        static final int COUNT = 50;
        static List<String> paths = List.of();

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> {
                        for (int i = 0; i < COUNT; i++) {
                            String start = paths.get(i).replaceFirst("/[^/]*[{*].*|/$", "");
                            requests.requestMatchers(
                                            i % 3 == 0 ? HttpMethod.GET : null, start + (i % 2 == 0 ? "/**" : "/*"))
                                    .hasRole("R" + i);
                        }
                        requests.anyRequest().authenticated();
                    })
                    .build();
        }
    }
}
