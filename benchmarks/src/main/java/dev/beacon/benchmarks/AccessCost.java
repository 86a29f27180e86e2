package dev.beacon.benchmarks;

import dev.beacon.Endpoint.Audience;
import dev.beacon.Router;
import dev.beacon.Routes;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.Assert;

/** Times the access report of an application that has a URL rule for every ten routes. Prints Markdown. */
final class AccessCost {

    private static final int ROUTES_PER_RULE = 10;
    private static final int RUNS = 6;

    /** How many routes the application has. */
    record Size(int routes) {

        int rules() {
            return routes / ROUTES_PER_RULE;
        }
    }

    private AccessCost() {}

    static void run() {
        System.out.println("| Routes | URL rules | The first report | The best of six |\n|---|---|---|---|");
        // Only the first size meets a JVM that has not yet run the report's code.
        for (Size size : List.of(new Size(3_000), new Size(300), new Size(30_000))) {
            try (ConfigurableApplicationContext context = start(size)) {
                long[] millis = LongStream.generate(() -> millis(context.getBean(Router.class), size))
                        .limit(RUNS)
                        .toArray();
                System.out.printf(
                        Locale.ROOT,
                        "| %,d | %,d | %,d ms | %,d ms |%n",
                        size.routes(),
                        size.rules(),
                        millis[0],
                        LongStream.of(millis).min().orElseThrow());
            }
        }
    }

    private static long millis(Router router, Size size) {
        long start = System.nanoTime();
        List<dev.beacon.Endpoint> endpoints = router.getEndpoints();
        long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
        long restricted = endpoints.stream()
                .filter(endpoint -> endpoint.getAudience() == Audience.RESTRICTED)
                .count();
        Assert.state(endpoints.size() > size.routes() && restricted > size.routes() / 4, "The report is wrong");
        return millis;
    }

    private static ConfigurableApplicationContext start(Size size) {
        Routes routes = router -> {
            for (int area = 0; area < size.rules(); area++) {
                for (String path : List.of("/api/area" + area + "/items", "/api/area" + area + "/{owner}/notes")) {
                    router.get(path, request -> "")
                            .post(path, request -> "")
                            .get(path + "/{id}", request -> "")
                            .put(path + "/{id}", request -> "")
                            .delete(path + "/{id}", request -> "");
                }
            }
        };
        return Application.start(context -> {
            context.registerBean(Size.class, () -> size);
            context.registerBean(Routes.class, () -> routes);
            context.registerBean(Rules.class);
        });
    }

    /** Rules with and without a method and a wildcard, of which half open their path. */
    @EnableWebSecurity
    static class Rules {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, Size size) {
            return http.authorizeHttpRequests(requests -> {
                        for (int area = 0; area < size.rules(); area++) {
                            String path = "/api/area" + area;
                            switch (area % 4) {
                                case 0 ->
                                    requests.requestMatchers(HttpMethod.GET, path + "/items/*")
                                            .permitAll();
                                case 1 ->
                                    requests.requestMatchers(path + "/guest/**").permitAll();
                                default ->
                                    requests.requestMatchers(path + "/**").hasRole("AREA" + area);
                            }
                        }
                        requests.anyRequest().authenticated();
                    })
                    .build();
        }
    }
}
