package consumer.full;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Audience;
import dev.beacon.Router;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

/** Sends real requests to random chains, annotations and routes, and holds who gets in against the report. */
class AudiencePropertyTests {

    private static final long SEED = Long.getLong("seed", 20261225);
    private static final int SITES = Integer.getInteger("sites", 24);

    private static final List<String> URLS = List.of(
            "", "/", "/a", "/b", "/c", "/a/", "/a/aa", "/a/b", "/a/c", "/b/aa", "/b/b", "/c/aa", "/c/b", "/a/b/c");

    /** Each caller, and the audiences that have room for them. */
    private static final Map<String, Set<Audience>> CALLERS = Map.of(
            "anonymous", EnumSet.of(Audience.ANYONE),
            "user", EnumSet.of(Audience.ANYONE, Audience.SIGNED_IN),
            "admin", EnumSet.of(Audience.ANYONE, Audience.SIGNED_IN, Audience.RESTRICTED));

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Test
    void nobodyGetsInWhomTheAudienceExcludes() throws Exception {
        RandomSites sites = new RandomSites(SEED, SITES);
        try (ConfigurableApplicationContext context = sites.start()) {
            Map<String, Endpoint> endpoints = context.getBean(Router.class).getEndpoints().stream()
                    .filter(endpoint -> endpoint.getPath().startsWith("/site"))
                    .collect(Collectors.toMap(Endpoint::getPath, endpoint -> endpoint));
            assertEquals(sites.paths(), endpoints.keySet());
            Map<String, Set<String>> admitted =
                    visit(sites, context.getEnvironment().getProperty("local.server.port"));

            Set<Audience> confirmed = EnumSet.noneOf(Audience.class);
            endpoints.forEach((path, endpoint) -> {
                Set<String> callers = admitted.getOrDefault(path, Set.of());
                String story = "seed %d: %s %s is %s by %s, and let in %s"
                        .formatted(
                                SEED,
                                endpoint.getKind(),
                                endpoint,
                                endpoint.getAudience(),
                                endpoint.getRules(),
                                callers);
                assertNotEquals(Audience.UNKNOWN, endpoint.getAudience(), story);
                callers.forEach(caller -> assertTrue(CALLERS.get(caller).contains(endpoint.getAudience()), story));
                // A report that called everything open would pass the above.
                if (endpoint.getAudience() == narrowestFor(callers)) {
                    confirmed.add(endpoint.getAudience());
                }
            });
            assertEquals(EnumSet.complementOf(EnumSet.of(Audience.UNKNOWN)), confirmed);
        }
    }

    private static Audience narrowestFor(Set<String> callers) {
        if (callers.contains("anonymous") || callers.contains("user")) {
            return callers.contains("anonymous") ? Audience.ANYONE : Audience.SIGNED_IN;
        }
        return callers.isEmpty() ? Audience.NOBODY : Audience.RESTRICTED;
    }

    /** The callers that got to each endpoint's handler, by its path. */
    private Map<String, Set<String>> visit(RandomSites sites, String port) throws Exception {
        Map<String, Set<String>> admitted = new HashMap<>();
        for (String caller : CALLERS.keySet()) {
            for (int site = 0; site < SITES; site++) {
                for (String url : URLS) {
                    for (String method : List.of("GET", "HEAD", "POST")) {
                        send(method, "http://127.0.0.1:" + port + "/site" + site + url, caller);
                    }
                }
            }
            sites.takeReached()
                    .forEach(path -> admitted.computeIfAbsent(path, key -> new HashSet<>())
                            .add(caller));
        }
        return admitted;
    }

    private void send(String method, String url, String caller) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Duration.ofSeconds(60))
                .method(method, HttpRequest.BodyPublishers.noBody());
        if (!caller.equals("anonymous")) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString((caller + ":secret").getBytes(StandardCharsets.UTF_8)));
        }
        client.send(request.build(), HttpResponse.BodyHandlers.discarding());
    }
}
