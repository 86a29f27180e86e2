package dev.beacon.serve.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.beacon.Endpoint;
import dev.beacon.Middleware;
import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** A signed link lets its holder in, and nobody who changes it. */
class SignedLinkTests {

    private static final String OLD_KEY = "an old key of thirty-two bytes or more";
    private static final String NEW_KEY = "a new key of thirty-two bytes or more";

    static class Chain {

        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            // spotless:off
            return http.authorizeHttpRequests(requests -> requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                    .requestMatchers(BeaconSecurity.named("unsubscribe")).permitAll()
                    .requestMatchers(BeaconSecurity.named("shared.*")).permitAll()
                    .anyRequest().authenticated())
                .csrf(csrf -> csrf.disable())
                .formLogin(Customizer.withDefaults())
                .build();
            // spotless:on
        }
    }

    private static TestApp app;
    private static Router router;

    private static TestApp.Builder withKeys(String... keys) {
        return TestApp.with()
                .properties("beacon.base-url=https://example.com", "beacon.signing.keys=" + String.join(",", keys))
                .routes(SignedLinkTests::routes);
    }

    private static void routes(RouterDsl router) {
        router.match(List.of("GET", "POST"), "/unsubscribe/{user}", request -> "Goodbye, " + request.param("user"))
                .withName("unsubscribe")
                .withMiddleware("signed");
        router.group(shared -> shared.get("/files/*path", request -> "file")
                        .withName("file")
                        .get(
                                "/fields",
                                request -> request.query("utm_source") + " "
                                        + request.servletRequest()
                                                .getParameterMap()
                                                .keySet() + " "
                                        + request.servletRequest()
                                                .getQueryString()
                                                .contains("added"))
                        .withName("fields")
                        .get("/pages/:page(/:part)/**", request -> "page")
                        .withWhere("page", "int", 1)
                        .withName("page")
                        .domain(
                                ":team.example.com",
                                site -> site.get("/invite", request -> "invite").withName("invite"))
                        .group(
                                "/friendly",
                                friendly -> friendly.get("/", request -> "")
                                        .withName("friendly")
                                        .otherwise(RouterError.AUTH_ERROR, request -> "Ask for a new link")
                                        .withoutAuth()))
                .withName("shared.")
                .withAuth("signed");
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Chain.class)
                .security()
                .openApi()
                .properties(
                        "beacon.base-url=https://example.com",
                        "beacon.signing.keys[0]=" + NEW_KEY,
                        "beacon.signing.keys[1]=" + OLD_KEY)
                .routes(SignedLinkTests::routes)
                .start();
        router = app.router();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void letsAnAnonymousHolderIn() {
        String link = router.signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ofDays(7));
        assertThat(link).matches("https://example.com/unsubscribe/ada\\?expires=\\d+&signature=[0-9a-f]{64}");
        assertThat(follow(app, link).body()).isEqualTo("Goodbye, ada");
        assertThat(app.send(
                                "POST",
                                target(link),
                                "signature=x&user=bob",
                                "Content-Type: application/x-www-form-urlencoded")
                        .body())
                .isEqualTo("Goodbye, ada");
        assertThat(router.getEndpoints())
                .filteredOn(endpoint -> endpoint.getPath().startsWith("/unsub"))
                .extracting(Endpoint::getAudience)
                .containsExactly(Endpoint.Audience.ANYONE);
    }

    @Test
    void refusesWithA403AndNotALogin() {
        String link = target(router.signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ofDays(1)));
        String expired = target(router.signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ZERO));
        assertThat(Stream.of(
                                expired,
                                "/unsubscribe/ada",
                                link.replace("ada?", "bob?"),
                                link + "&" + link.substring(link.indexOf("signature")),
                                link + "&x",
                                link.replace("expires=", "expires=9"),
                                link.replaceFirst("expires=\\d+", "expires"))
                        .map(target -> app.get(target, "Accept: text/html").status()))
                .containsOnly(403);
        assertThat(app.send(
                                "POST",
                                "/unsubscribe/ada",
                                link.substring(link.indexOf('?') + 1),
                                "Content-Type: application/x-www-form-urlencoded")
                        .status())
                .isEqualTo(403);
        assertThat(app.get("/friendly").body()).isEqualTo("Ask for a new link");
    }

    @Test
    void ignoresAddedTrackingFieldsAndHidesThemFromTheHandler() {
        String link = target(router.signedUrl("shared.fields", Map.of(), Duration.ofDays(1)));
        String tracked = target(router.signedUrl("shared.fields", Map.of("utm_source", "ours"), Duration.ofDays(1)));
        String expired = target(router.signedUrl("shared.fields", Map.of(), Duration.ZERO));

        assertThat(Stream.of(link + "&utm_source=added&fbclid=added", link.replace("?", "?utm_source=added&"))
                        .map(url -> app.get(url).body()))
                .containsOnly("null [expires, signature] false");
        assertThat(Stream.of(tracked, tracked + "&gclid=added", tracked + "&utm_source=added")
                        .map(url -> app.get(url).body()))
                .containsOnly("ours [utm_source, expires, signature] false");
        assertThat(Stream.of(
                                link + "&utm_source=added&to=bob",
                                link + "&utm_source.x=added",
                                link + "&xfbclid=added",
                                expired + "&utm_source=added",
                                tracked.replace("ours", "theirs"),
                                tracked.replace("utm_source=ours&", "") + "&utm_source=theirs")
                        .map(url -> app.get(url).status()))
                .containsOnly(403);
    }

    @Test
    void survivesAProxyAndAnotherEncoding() {
        String link = target(router.signedUrl(
                "shared.file",
                new TreeMap<>(Map.of("path", "a b/é", "z", "1 2", "a", List.of(2, 1))),
                Duration.ofHours(1)));
        try (TestApp proxied =
                withKeys(NEW_KEY).properties("server.servlet.context-path=/app").start()) {
            assertThat(proxied.get(
                                    "/app"
                                            + link.replace("%C3%A9", "%c3%a9")
                                                    .replace("files", "fil%65s")
                                                    .replace("&z=1%202", "")
                                            + "&z=1+2",
                                    "Host: internal:8080")
                            .status())
                    .isEqualTo(200);
            assertThat(proxied.get("/app" + link.replace("a=2&a=1", "a=1&a=2")).status())
                    .isEqualTo(403);
            assertThat(proxied.get("/app" + link.replace("files", "files;x=1")).status())
                    .isEqualTo(403);
        }
    }

    @Test
    void verifiesWithEveryKeyAndSignsWithTheFirst() {
        try (TestApp old = withKeys(OLD_KEY).start()) {
            assertThat(follow(app, old.router().signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ofDays(1)))
                            .status())
                    .isEqualTo(200);
            assertThat(follow(old, router.signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ofDays(1)))
                            .status())
                    .isEqualTo(403);
        }
    }

    static class NextWeek {

        @Bean
        Clock clock() {
            return Clock.offset(Clock.systemUTC(), Duration.ofDays(7));
        }
    }

    @Test
    void expires() {
        try (TestApp later = TestApp.with(NextWeek.class)
                .properties("beacon.signing.keys=" + NEW_KEY)
                .routes(SignedLinkTests::routes)
                .start()) {
            assertThat(Stream.of(6, 8)
                            .map(days -> follow(
                                            later,
                                            router.signedUrl(
                                                    "unsubscribe", Map.of("user", "ada"), Duration.ofDays(days)))
                                    .status()))
                    .containsExactly(403, 200);
        }
    }

    @Test
    void noChangedLinkPasses() {
        Random random = new Random(20261225);
        String marks = "abcdef0123456789xyz/&=?.-_%;+";
        List<String> links = List.of(
                router.signedUrl("unsubscribe", Map.of("user", "ada", "list", "news"), Duration.ofDays(1)),
                router.signedUrl("shared.file", Map.of("path", "a/b/c.txt", "v", List.of(1, 2)), Duration.ofDays(1)),
                router.signedUrl("shared.page", Map.of("page", 1, "part", "x"), Duration.ofDays(1)),
                router.signedUrl("shared.invite", Map.of("team", "acme"), Duration.ofDays(1)));
        try (TestApp open =
                withKeys(NEW_KEY).properties("logging.level.root=error").start()) {
            int refused = 0;
            for (String link : links) {
                assertThat(follow(open, link).status()).isEqualTo(200);
                // Only a route with a domain has a host to protect.
                int first = link.contains("acme") ? link.indexOf("acme") : link.indexOf(".com/") + 5;
                for (int at = first; at <= link.length(); at++) {
                    String mark = String.valueOf(marks.charAt(random.nextInt(marks.length())));
                    String rest = link.substring(Math.min(at + 1, link.length()));
                    for (String changed : List.of(
                            link.substring(0, at) + mark + link.substring(at),
                            link.substring(0, at) + mark + rest,
                            link.substring(0, at) + rest)) {
                        // A host is the same with a final dot.
                        if (!changed.replace(".com./", ".com/").equals(link) && changed.indexOf('/', 8) > 0) {
                            int status = follow(open, changed).status();
                            assertThat(status).as(changed).isIn(308, 400, 403, 404);
                            refused += status == 403 ? 1 : 0;
                        }
                    }
                }
            }
            assertThat(refused).isGreaterThan(1000);
        }
    }

    @Test
    void documentsTheLinksParameters() {
        try (TestApp documented = withKeys(NEW_KEY).openApi().start()) {
            assertThat(documented.get("/v3/api-docs").body())
                    .contains("\"name\":\"signature\",\"in\":\"query\"", "\"403\"")
                    .doesNotContain("\"401\"");
        }
    }

    @Test
    void neverTakesItsHostFromTheRequest() {
        try (TestApp bare = TestApp.with()
                .properties("beacon.signing.keys=" + NEW_KEY)
                .routes(SignedLinkTests::routes)
                .start()) {
            MockHttpServletRequest request = new MockHttpServletRequest();
            request.setServerName("other.example");
            RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));

            assertThatIllegalStateException()
                    .isThrownBy(() -> bare.router().signedUrl("unsubscribe", Map.of("user", "ada"), Duration.ofDays(1)))
                    .withMessageContaining("Set beacon.base-url, or give the route a domain.");
            assertThat(bare.router().signedUrl("shared.invite", Map.of("team", "acme"), Duration.ofDays(1)))
                    .startsWith("http://acme.example.com/invite?expires=");
        } finally {
            RequestContextHolder.resetRequestAttributes();
        }
    }

    @Test
    void signsOnlyForARouteThatChecksTheSignature() {
        try (TestApp mixed = withKeys(NEW_KEY)
                .routes(routes -> {
                    routes.get("/open", request -> "").withName("open");
                    routes.any("/form", request -> "").withName("form");
                    routes.when("/form", "signed", "POST");
                })
                .start()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> mixed.router().signedUrl("open", Map.of(), Duration.ofDays(1)))
                    .withMessageContaining("'open' (/open). It does not check a signature");
            String link = mixed.router().signedUrl("form", Map.of(), Duration.ofDays(1));
            assertThat(mixed.send("POST", target(link), null).status()).isEqualTo(200);
        }
    }

    @Test
    void refusesAValueWithTheNameOfItsOwn() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> router.signedUrl("unsubscribe", Map.of("user", "ada", "expires", 1), Duration.ofDays(1)))
                .withMessageContaining("its own 'expires'");
    }

    @Test
    void failsTheStartWithoutASoundKeyOrAName() {
        assertThat(TestApp.with()
                        .routes(routes ->
                                routes.get("/a", request -> "").withName("a").withMiddleware("signed"))
                        .failure())
                .hasMessageContainingAll(
                        "SignedLinkTests.java:", "The check 'signed' needs a key, but beacon.signing.keys is not set.");
        assertThat(withKeys(NEW_KEY, "too-short").failure())
                .hasMessageContaining("beacon.signing.keys[1]: This signing key has 9 bytes, and needs at least 32.")
                .hasMessageNotContaining("too-short");
        assertThat(withKeys("${A_VARIABLE_THAT_NOBODY_HAS_EVER_SET}").failure())
                .hasMessageContaining("holds a placeholder that is not set");
        assertThat(withKeys(NEW_KEY)
                        .routes(routes -> routes.get("/a", request -> "").withMiddleware("signed"))
                        .failure())
                .hasMessageContaining("GET /a takes only signed links, but has no name");
        assertThat(withKeys(NEW_KEY)
                        .routes(routes -> {
                            routes.when("/mail/**", "signed");
                            routes.get("/mail/named", request -> "").withName("named");
                            routes.get("/mail/unnamed", request -> "");
                            routes.get("/:page/about", request -> "");
                        })
                        .failure()
                        .getMistakes())
                .map(RouteMistake::problem)
                .containsExactly("GET /mail/unnamed takes only signed links, but has no name to make one with.");
    }

    @Test
    void theNameIsReserved() {
        assertThat(TestApp.with()
                        .routes(routes -> routes.middleware("signed", Middleware.before(request -> "own")))
                        .failure())
                .hasMessageContaining("'signed' is a built-in auth check, and cannot be redefined.");
    }

    @Test
    void withoutAContextTheMiddlewareIsTheCheckToo() {
        Router router = TestRouter.of(
                routes -> routes.get("/a", request -> "").withName("a").withMiddleware("signed"));

        assertThat(router.getRoute("a").getAuth()).containsExactly("signed");
    }

    @Test
    void anExportKeepsTheCheckOfAWhen(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("routes.yml");
        try (TestApp declared = withKeys(NEW_KEY)
                .routes(routes -> {
                    routes.view("/mail", "pages/greeting").withName("mail");
                    routes.when("/mail/**", "signed");
                })
                .start()) {
            Files.writeString(
                    file,
                    RouteExporter.export(Fixtures.table(declared.router())).yaml());
        }

        try (TestApp loaded =
                withKeys(NEW_KEY).properties("beacon.files=file:" + file).start()) {
            assertThat(loaded.get("/mail").status()).isEqualTo(403);
            assertThat(Fixtures.table(loaded.router()).whens().get(0).chain().auth())
                    .containsExactly("signed");
        }
    }

    private static Response follow(TestApp server, String link) {
        return server.get(target(link), "Host: " + link.substring("https://".length(), link.indexOf('/', 8)));
    }

    private static String target(String link) {
        return link.substring(link.indexOf('/', 8));
    }
}
