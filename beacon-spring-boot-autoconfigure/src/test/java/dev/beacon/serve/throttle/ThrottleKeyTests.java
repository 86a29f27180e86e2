package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
import dev.beacon.Throttle;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.serve.throttle.tenants.TenantKeys;
import dev.beacon.table.LiveTable;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.security.authentication.TestingAuthenticationToken;

/** Throttles that count by a key, and what they tell the caller. */
class ThrottleKeyTests {

    static class Keys {

        public String tenant(String tenant) {
            return tenant;
        }

        public Keys object() {
            return new Keys();
        }

        public String report() {
            return "Report";
        }
    }

    record Pair(Object first, Object second) {}

    private static final Middleware SHOWS_ERROR = Middleware.around((request, next) -> {
        try {
            return next.proceed();
        } catch (IllegalStateException ex) {
            return ex.getMessage() + " " + ex.getCause().getMessage();
        }
    });

    private static final Throttle BY_TEAM = Throttle.of("1/1h").by(request -> request.header("X-Team"));

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Keys.class)
                .openApi()
                .properties("beacon.files=classpath:throttle/routes.yml")
                .routes(router -> {
                    router.get("/search", request -> "Found").withMiddleware("throttle:2/1h");
                    router.get("/orders", request -> "Orders")
                            .withMiddleware(Throttle.of("2/1h").by(request -> request.header("X-Token")));
                    router.get("/object", request -> "")
                            .withMiddleware(Throttle.of("1/1h").by(request -> new Object()));
                    router.get("/array", request -> "")
                            .withMiddleware(Throttle.of("1/1h").by(request -> new String[] {"a", "b"}));
                    router.get("/pair", request -> "")
                            .withMiddleware(Throttle.of("1/1h")
                                    .by(request -> new Pair(request.query("a"), new String[] {request.query("b")})));
                    router.get("/entity", request -> "")
                            .withMiddleware(
                                    SHOWS_ERROR,
                                    Throttle.of("1/1h").by(request -> new Pair("a", Map.of("b", List.of(new Keys())))));
                    router.get("/principal", request -> "")
                            .withMiddleware(Throttle.of("1/1h")
                                    .by(request -> new TestingAuthenticationToken("ada", "", request.query("role"))));
                    router.get("/twice", request -> "").withMiddleware(Throttle.of("3/1h"), "throttle:9/1h");
                    router.group(both -> both.get("/lifted", request -> "")
                                    .withoutMiddleware(BY_TEAM)
                                    .withName("lifted"))
                            .withMiddleware(BY_TEAM, Throttle.of("1/1h").by(request -> request.header("X-Token")));
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void tellsTheCallerWhatIsLeft() {
        assertThat(Stream.generate(() -> app.get("/search")).limit(3).map(ThrottleKeyTests::allowance))
                .containsExactly("200 1/2", "200 0/2", "429 0/2");
        assertThat(allowance(app.get("/twice"))).isEqualTo("200 2/3");
    }

    @Test
    void countsEachKeyByItselfAndTheRestByAddress() {
        assertThat(Stream.of("a", "a", "b", "a")
                        .map(token -> app.get("/orders", "X-Token: " + token).status()))
                .containsExactly(200, 200, 200, 429);
        assertThat(List.of(
                        app.get("/orders").status(),
                        app.get("/orders", "X-Token: ").status(),
                        app.get("/orders").status()))
                .containsExactly(200, 200, 429);
        assertThat(app.get("/orders", "X-Token: address:127.0.0.1").status()).isEqualTo(200);
    }

    @Test
    void aKeyNeverCountsByItsIdentity() {
        assertThat(List.of(app.get("/array").status(), app.get("/array").status()))
                .containsExactly(200, 429);
        assertThat(app.get("/object").status()).isEqualTo(500);
        assertThat(TestApp.with(Keys.class)
                        .routes(router ->
                                router.get("/", request -> "").withMiddleware("throttle:1/1h,by=Keys::object"))
                        .failure())
                .hasMessageContaining("A Keys has no text that could stand for it.");
    }

    @Test
    void aRecordCountsByItsParts() {
        assertThat(Stream.of("a=x&b=yz", "a=xy&b=z", "a=x&b=yz")
                        .map(query -> app.get("/pair?" + query).status()))
                .containsExactly(200, 200, 429);
    }

    @Test
    void aPrincipalCountsByItsName() {
        assertThat(Stream.of("A", "B")
                        .map(role -> app.get("/principal?role=" + role).status()))
                .containsExactly(200, 429);
    }

    @Test
    void aPartWithoutTextIsNamedInAnError() {
        assertThat(app.get("/entity").body())
                .contains("cannot count by its key", "ThrottleKeyTests$Pair", "A Keys has no text");
    }

    @Test
    void countsByAMethodThatARouteFileNames() {
        assertThat(Stream.of("a", "a", "b", "a")
                        .map(tenant -> app.get("/tenants/" + tenant + "/report").status()))
                .containsExactly(200, 200, 200, 429);
        assertThat(RouteExporter.export(app.context().getBean(LiveTable.class).current())
                        .yaml())
                .contains("throttle:2/1h,by=Keys::tenant");
    }

    @Test
    void removesOnlyTheThrottleThatIsNamed() {
        assertThat(app.router().getRoute("lifted").getMiddleware()).containsExactly("throttle:1/1h,by=lambda");
        assertThat(Stream.of("a", "b", "b")
                        .map(token -> app.get("/lifted", "X-Team: x", "X-Token: " + token)
                                .status()))
                .containsExactly(200, 200, 429);
    }

    @Test
    void documentsThe429() {
        assertThat(app.get("/v3/api-docs").body()).containsPattern("\"/search\":\\{[^/]*(\\*/\\*[^/]*)?\"429\"");
    }

    @Test
    void exportsAThrottleUnderANameThatIsFree() {
        try (TestApp named = TestApp.with(Keys.class)
                .routes(router -> router.middleware("throttle-1", "log")
                        .get("/a", "Keys::report")
                        .withMiddleware("throttle:1/1h"))
                .start()) {
            assertThat(RouteExporter.export(
                                    named.context().getBean(LiveTable.class).current())
                            .yaml())
                    .contains("throttle-1-:");
        }
    }

    @Test
    void reportsEachMistakeWithItsLine() {
        assertThat(TestApp.with(Keys.class)
                        .routes(router -> {
                            router.get("/a", "Keys::report").withMiddleware(Throttle.of("often"));
                            router.get("/b", "Keys::report").withMiddleware("throttle:1/1h,by=token");
                            router.get("/c", "Keys::report").withMiddleware("throttle:1/1h,by=Keys::tenant");
                        })
                        .failure()
                        .getMistakes())
                .allMatch(mistake -> mistake.source().file().equals("ThrottleKeyTests.java"))
                .map(RouteMistake::problem)
                .containsExactly(
                        "'often' is not a throttle's rate.",
                        "'token' is no method, so a throttle cannot count by it.",
                        "The throttle key 'Keys::tenant' takes 'tenant', but the route has no such parameter or attribute.");
    }

    @Test
    void aWhenNeedsItsKeysArgumentsOnTheRoutesThatItCovers() {
        assertThat(TestApp.with(Keys.class)
                        .routes(router -> {
                            router.when("/api/**", "throttle:1/1h,by=Keys::tenant");
                            router.get("/api/:tenant/report", "Keys::report");
                            router.get("/:page/about", "Keys::report");
                            router.at(new Source("R", 7)).get("/api/status", "Keys::report");
                        })
                        .failure()
                        .getMistakes())
                .map(mistake -> mistake.source() + " " + mistake.problem())
                .containsExactly(
                        "R:7 The throttle key 'Keys::tenant' takes 'tenant', but the route has no such parameter or attribute.");
    }

    @Test
    void findsAKeysClassInTheNamespace() {
        String throttle = "throttle:1/1h,by=TenantKeys::tenant";
        try (TestApp scoped = TestApp.with(Keys.class)
                .routes(router -> router.group(group -> {
                            group.get("/a/:tenant", "Keys::report").withMiddleware(throttle);
                            group.get("/b/:tenant", "Keys::report");
                            group.when("/b/*", throttle);
                        })
                        .withNamespace(TenantKeys.class.getPackageName()))
                .start()) {
            assertThat(Stream.of("/a/x", "/a/X", "/a/y", "/b/x", "/b/X", "/b/y")
                            .map(path -> scoped.get(path).status()))
                    .containsExactly(200, 429, 200, 200, 429, 200);
            assertThat(RouteExporter.export(
                                    scoped.context().getBean(LiveTable.class).current())
                            .yaml())
                    .contains("throttle:1/1h,by=" + TenantKeys.class.getName() + "::tenant")
                    .doesNotContain(throttle);
        }
    }

    private static String allowance(Response response) {
        return response.status() + " " + response.header("X-RateLimit-Remaining") + "/"
                + response.header("X-RateLimit-Limit");
    }
}
