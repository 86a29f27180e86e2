package dev.beacon.compile.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.Routes;
import dev.beacon.serve.throttle.Limit;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A throttle is its declaration: neither its text nor its position. */
@Tag("slow")
class ThrottleIdentityTests {

    private static final Handler OK = request -> "ok";

    private static final Routes SMS_AND_MAIL = router -> {
        router.middleware("sms", "throttle:1/1h").middleware("mail", "throttle:1/1h");
        router.get("/mail", OK).withMiddleware("mail");
        router.group("/both", both -> {
                    both.get("/all", OK);
                    both.get("/no-sms", OK).withoutMiddleware("sms");
                    both.get("/by-text", OK).withoutMiddleware("throttle:1/1h");
                    both.get("/by-name", OK).withoutMiddleware("throttle");
                })
                .withMiddleware("sms", "mail");
    };

    @TempDir
    Path folder;

    static class Page {
        public String show() {
            return "ok";
        }
    }

    @Test
    void twoNamesWithOneRateBothCountAndAreRemovedApart() {
        try (TestApp app = TestApp.with().routes(SMS_AND_MAIL).start()) {
            assertThat(statuses(app, "/both/all", "/mail", "/both/no-sms")).containsExactly(200, 429, 429);
            assertThat(statuses(app, "/both/by-text", "/both/by-name")).containsOnly(200);
        }
    }

    @Test
    void aTestRouterListsThemAsTheApplicationDoes() {
        assertThat(TestRouter.of(SMS_AND_MAIL).getRoutes())
                .map(route -> route.getMiddleware().size())
                .containsExactly(1, 2, 1, 0, 0);
    }

    @Test
    void aScopeARouteAndAWhenWithOneRateEachCount() {
        try (TestApp app = TestApp.with()
                .routes(router -> {
                    router.when("/shop/a", "throttle:2/1h");
                    router.group("/shop", shop -> {
                                shop.get("/a", OK).withMiddleware("throttle:2/1h", "throttle:2/1h");
                            })
                            .withMiddleware("throttle:2/1h");
                })
                .start()) {
            assertThat(app.router().go("GET", "/shop/a").getMiddleware()).hasSize(3);
            assertThat(statuses(app, "/shop/a", "/shop/a", "/shop/a")).containsExactly(200, 200, 429);
        }
    }

    @Test
    void aCountStaysWithItsScopeWhateverIsAddedMovedOrRemoved() throws IOException {
        String used = throttled("/a", "/b");
        String added = throttled("/new");
        String logged = "  - {group: /shop, middleware: log, routes: [{get: /logged, to: 'Page::show'}]}\n";
        try (TestApp app = start(used)) {
            assertThat(statuses(app, "/shop/a")).containsExactly(200);
            for (String routes : List.of(
                    logged + used, added + used, used + added, added + throttled("/0", "/b"), throttled("/b"))) {
                reload(app, routes);
                assertThat(statuses(app, "/shop/b")).as(routes).containsExactly(429);
            }
            reload(app, added + used);
            assertThat(statuses(app, "/shop/new", "/shop/new")).containsExactly(200, 429);
        }
    }

    @Test
    void aScopeThatIsLeftDoesNotInheritTheCountOfOneThatIsRemoved() throws IOException {
        try (TestApp app = start(throttled("/a") + throttled("/b"))) {
            assertThat(statuses(app, "/shop/a")).containsExactly(200);
            reload(app, throttled("/b"));
            assertThat(statuses(app, "/shop/b")).containsExactly(200);
        }
    }

    @Test
    void aReloadThatFailsChangesNoCount() throws IOException {
        try (TestApp app = start(throttled("/a") + throttled("/b"))) {
            assertThat(statuses(app, "/shop/a")).containsExactly(200);
            assertThatThrownBy(() -> reload(app, "  - {get: /x, to: 'Page::show', middleware: nope}\n"))
                    .isInstanceOf(InvalidRoutesException.class);
            reload(app, throttled("/0", "/a") + throttled("/b"));
            assertThat(statuses(app, "/shop/a", "/shop/b")).containsExactly(429, 200);
        }
    }

    @Test
    void instancesAgreeOnNamesWhateverTheOrderOfTheirScopes() {
        assertThat(ids("/a", "/b"))
                .doesNotHaveDuplicates()
                .containsExactly(ids("/b", "/a").get(1), ids("/b", "/a").get(0));
        assertThat(ids("/a")).isEqualTo(ids("/renamed"));
    }

    private static List<String> ids(String... routes) {
        Map<ThrottleInterceptor, SortedSet<String>> throttles = new LinkedHashMap<>();
        for (String route : routes) {
            throttles.put(
                    new ThrottleInterceptor(Limit.parse("scope", List.of("1/h")), null, null, null, null),
                    new TreeSet<>(List.of(route)));
        }
        new ThrottleIds().assign(throttles);
        return throttles.keySet().stream().map(ThrottleInterceptor::id).toList();
    }

    private static String throttled(String... paths) {
        List<String> routes = Stream.of(paths)
                .map(path -> "{get: " + path + ", to: 'Page::show'}")
                .toList();
        return "  - {group: /shop, middleware: 'throttle:1/1h', routes: " + routes + "}\n";
    }

    private TestApp start(String routes) throws IOException {
        Path file = Files.writeString(folder.resolve("routes.yml"), "routes:\n" + routes);
        return TestApp.with(Page.class).properties("beacon.files=file:" + file).start();
    }

    private void reload(TestApp app, String routes) throws IOException {
        Files.writeString(folder.resolve("routes.yml"), "routes:\n" + routes);
        app.router().reload();
    }

    private static List<Integer> statuses(TestApp app, String... paths) {
        return Stream.of(paths).map(path -> app.get(path).status()).toList();
    }
}
