package dev.beacon.declare.yaml;

import static dev.beacon.Handler.to;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Source;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.inspect.export.RouteExporter.Export;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.table.chain.Chain;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.time.DayOfWeek;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.servlet.HandlerInterceptor;

class ExportTests {

    @Test
    void writesWhatItCanAndReportsTheRest() {
        HandlerInterceptor instance = new HandlerInterceptor() {};
        Export export;
        try (TestApp app = TestApp.with()
                .routes(root -> {
                    RouterDsl router = root.at(new Source("Web.java", 1));
                    router.group("/admin", admin -> admin.view("/:id", "admin").withWhere("id", "int"))
                            .withAuth()
                            .withMiddleware("log");
                    router.get("/lambda", request -> "").withName("lambda");
                    router.redirect("/first", "second").withName("first");
                    router.redirect("/second", "lambda").withName("second");
                    router.view("/check", "v").withAuth(request -> false);
                    router.view("/instance", "v").withMiddleware(instance);
                    router.view("/attribute", "v").withAttribute("day", DayOfWeek.MONDAY);
                    router.view("/private/page", "v");
                    router.when("/private/**", instance);
                })
                .start()) {
            export = RouteExporter.export(app.context().getBean(LiveTable.class).current());
        }

        assertThat(export.yaml()).isEqualTo("""
                routes:
                  - get: /admin/:id
                    view: admin
                    where:
                      id: int
                    auth: true
                    middleware:
                      - log
                """);
        assertThat(export.leftOut())
                .map(RouteMistake::problem)
                .containsExactly(
                        "The 'when' for /private/** is left out: it has middleware or a check that only Java can give.",
                        "GET /lambda is left out: only Java can name its handler (lambda in ExportTests).",
                        "GET /check is left out: it has middleware or a check that only Java can give.",
                        "GET /instance is left out: it has middleware or a check that only Java can give.",
                        "GET /attribute is left out: YAML cannot give its value of the type DayOfWeek.",
                        "GET /private/page is left out: the 'when' for /private/** may guard it.",
                        "ANY /second is left out: it redirects to 'lambda', which is left out.",
                        "ANY /first is left out: it redirects to 'second', which is left out.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"role:ADMIN", "log|role:ADMIN,O'NEIL", "guest|log", "log|role:A|auth|audit|role:B", "staff|audit"
            })
    void keepsTheChecksOfAWhen(String middleware) {
        RouteTable table = table(TestRouter.of(router -> {
            router.middleware("staff", "log", "role:STAFF");
            router.view("/admin", "admin");
            router.when("/admin/**", middleware);
        }));
        Chain declared = table.whens().get(0).chain();

        Export export = RouteExporter.export(table);

        Chain loaded = table(load(export.yaml())).whens().get(0).chain();
        assertThat(export.leftOut()).isEmpty();
        assertThat(loaded.auth()).isNotEmpty().isEqualTo(declared.auth());
        assertThat(loaded.middleware()).isEqualTo(declared.middleware());
    }

    @Test
    void keepsTheRouteThatARedirectInANamedScopeLeadsTo() {
        RouteTable table = table(load("""
                routes:
                  - {get: /, view: home, name: home}
                  - group: /admin
                    name: admin.
                    routes:
                      - {get: /start, view: start, name: home}
                      - {get: /old, redirect: home}
                """));

        assertThat(RouteExporter.export(table).yaml()).contains("redirect: admin.home\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"old-", "/old-", "old/", "a/b-"})
    void keepsThePathsThatAFallbackAnswers(String prefix) {
        RouteTable table = table(TestRouter.of(router -> router.group(
                "/shop", shop -> shop.prefix(prefix, old -> old.otherwise(to(SameTableTests.Pages::show))))));

        RouteTable loaded = table(load(RouteExporter.export(table).yaml()));

        assertThat(loaded.fallbacks().get(0).route().getPath())
                .startsWith("/shop/")
                .isEqualTo(table.fallbacks().get(0).route().getPath());
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "*", "ANY", "PO-ST", "_DELETE"})
    void keepsAMethodThatIsSpeltLikeAKey(String method) {
        Router declared = load("routes: [{path: /a, methods: '%s', view: a, name: a}]".formatted(method));

        assertThat(load(RouteExporter.export(table(declared)).yaml())
                        .getRoute("a")
                        .getMethods())
                .isEqualTo(declared.getRoute("a").getMethods());
    }

    @Test
    void keepsAnAttributeThatIsNamedLikeAGuard() {
        RouteTable table = table(load("routes: [{get: /a, view: a, name: a, attributes: {auth: {secure: 1}}}]"));

        assertThat(load(RouteExporter.export(table).yaml()).getRoute("a").getAttributes())
                .isEqualTo(Map.of("auth", Map.of("secure", 1)));
    }
}
