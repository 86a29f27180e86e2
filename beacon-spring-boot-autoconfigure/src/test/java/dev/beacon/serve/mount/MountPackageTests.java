package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Route;
import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.inspect.ShownOptions;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.serve.mount.shop.Catalog;
import dev.beacon.serve.mount.shop.ErrorPage;
import dev.beacon.serve.mount.shop.admin.Staff;
import dev.beacon.serve.mount.shop.off.DevTools;
import dev.beacon.table.LiveTable;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class MountPackageTests {

    private static final String SHOP = "dev.beacon.serve.mount.shop";

    private static TestApp.Builder shop() {
        return TestApp.with(Catalog.class, ErrorPage.class, Staff.class, DevTools.class);
    }

    @Test
    void nestedMountsAddUpUnlessOneSaysWithoutAuth() {
        try (TestApp app = shop().routes(router -> {
                    router.mountPackage(SHOP).withAuth(request -> request.query("customer") != null);
                    router.mountPackage(SHOP + ".admin").withAuth(request -> request.query("admin") != null);
                    router.mount(Staff.class).only("contact").withoutAuth();
                })
                .start()) {
            assertThat(app.get("/products/7?customer=1").body()).isEqualTo("product 7");
            assertThat(app.get("/products/7?customer=1&csv").body()).isEqualTo("csv 7");
            assertThat(app.get("/staff?admin=1&customer=1").body()).isEqualTo("staff");
            assertThat(app.get("/contact").body()).isEqualTo("contact");
            assertThat(app.get("/dev").status()).isEqualTo(404);
            for (String refused : List.of("/products/7", "/products/7?csv", "/staff?customer=1", "/staff?admin=1")) {
                assertThat(app.get(refused).status()).isEqualTo(403);
                assertThat(app.get(refused).body()).isEqualTo("error page");
            }
            assertThat(app.router().url("product", Map.of("id", 7))).isEqualTo("/products/7");
        }
    }

    @ParameterizedTest
    @CsvSource({"beacon.events=false, 404", "beacon.trailing-slash=redirect, 308", "beacon.trailingSlash=accept, 200"})
    void aTrailingSlashStaysA404UnlessTheSettingIsGiven(String property, int status) {
        try (TestApp app = shop().properties(property)
                .routes(router -> router.mountPackage(SHOP).get("/own", request -> "own"))
                .start()) {
            assertThat(app.get("/staff/").status()).isEqualTo(status);
            assertThat(app.get("/own/").status()).isNotEqualTo(404);
        }
    }

    @Test
    void routesCompeteWithAPackageAsTheyDidBeforeItWasMounted() {
        try (TestApp app = shop().routes(router -> router.get("/products/{id:int}", request -> "route")
                        .get("/*rest", request -> "rest")
                        .domain("api.example.com", api -> api.get("/:page", request -> "domain"))
                        .mountPackage(SHOP))
                .start()) {
            assertThat(app.get("/products/7").body()).isEqualTo("route");
            assertThat(app.get("/products/a").body()).isEqualTo("product a");
            assertThat(app.get("/staff/").body()).isEqualTo("rest");
            assertThat(app.get("/staff", "Host: api.example.com").body()).isEqualTo("staff");
            assertThat(app.get("/main/items/new").body()).isEqualTo("new item");
        }
    }

    @Test
    void requireAuthFindsEachMethodThatHasNoMark() {
        assertThat(shop().properties("beacon.security.require-auth=true")
                        .routes(router ->
                                router.mountPackage(SHOP).mount(Catalog.class).withoutAuth())
                        .failure())
                .hasMessageContainingAll("GET /staff", "GET /contact")
                .hasMessageNotContaining("/products");
    }

    @Test
    void aPackageWithoutAControllerClassIsAMistake() {
        assertThat(shop().routes(router -> router.mountPackage(SHOP + ".off")
                                .mountPackage(SHOP + ".admni")
                                .mountPackage("dev.beacon.serve.mount.sho")
                                .mountPackage(SHOP + ".*"))
                        .failure()
                        .getMistakes())
                .extracting(RouteMistake::problem, RouteMistake::remedy)
                .containsExactly(
                        tuple(
                                "There is no controller class in the package '" + SHOP + ".admni' or below it.",
                                "Did you mean '" + SHOP + ".admin'?"),
                        tuple(
                                "There is no controller class in the package 'dev.beacon.serve.mount.sho' or below it.",
                                "Did you mean '" + SHOP + "'?"),
                        tuple(
                                "'" + SHOP + ".*' is not the name of a package.",
                                "Write one name, such as com.example. The packages below it count too."));
    }

    @Test
    void aTestRouterReadsThePackagesClasses() {
        Router router =
                TestRouter.of(routes -> routes.mountPackage(SHOP + ".admin").withMiddleware("log"));

        assertThat(router.getRoutes()).extracting(Route::getPath).containsExactly("/contact", "/staff");
        assertThat(router.go("/staff").getMiddleware()).containsExactly("log");
    }

    @Test
    void theExportDeclaresThePackageAgain() {
        String exported;
        List<String> listed;
        try (TestApp app = shop().yaml("""
                beacon:
                  routes:
                    - group: /v1
                      routes:
                        - {mount-package: dev.beacon.serve.mount.shop, name: shop., middleware: log, where: {id: int},
                           url-defaults: [shop, kind]}
                    - {mount-package: dev.beacon.serve.mount.shop.admin, secure: true}
                    - {mount: Staff, only: contact}
                """).start()) {
            RouteExporter.Export export =
                    RouteExporter.export(app.context().getBean(LiveTable.class).current());
            assertThat(export.leftOut()).isEmpty();
            exported = export.yaml();
            listed = describe(app.router());
            assertThat(app.get("/v1/products/7").body()).isEqualTo("product 7");
            assertThat(app.get("/v1/products/a").status()).isEqualTo(404);
        }
        assertThat(exported).contains("mount-package: " + SHOP + "\n", "mount-package: " + SHOP + ".admin\n");
        try (TestApp again = shop().yaml("beacon:\n" + exported.indent(2)).start()) {
            assertThat(describe(again.router())).hasSize(6).isEqualTo(listed);
        }
    }

    @Test
    void theExportDoesNotRepeatAPrefixThatSpringAdds() {
        String exported;
        try (TestApp app = TestApp.with(Staff.class, ApiPrefix.class)
                .routes(router -> router.mount(Staff.class).only("contact"))
                .start()) {
            exported = RouteExporter.export(
                            app.context().getBean(LiveTable.class).current())
                    .yaml();
        }
        try (TestApp again = TestApp.with(Staff.class, ApiPrefix.class)
                .yaml("beacon:\n" + exported.indent(2))
                .start()) {
            assertThat(again.router().getRoutes()).map(Route::getPath).containsExactly("/api/contact");
        }
    }

    static class ApiPrefix implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/api", Staff.class::equals);
        }
    }

    private static List<String> describe(Router router) {
        return router.getRoutes().stream()
                .map(route -> route + " " + route.getName() + route.getHandler() + route.getMiddleware()
                        + route.getConstraints() + route.isSecure() + ShownOptions.of(route))
                .toList();
    }

    @Test
    void goAndExplainChooseAsServingDoes() {
        Routes routes = dsl -> dsl.mountPackage(SHOP);
        try (TestApp app = shop().routes(routes).start()) {
            for (Router router : List.of(app.router(), TestRouter.of(routes))) {
                assertThat(router.go("/products/7").getCallback()).isEqualTo("Catalog::json");
                assertThat(router.go("/products/7?csv").getCallback()).isEqualTo("Catalog::csv");
                assertThat(router.go("/products/7").getParams()).isEqualTo(Map.of("id", "7"));
                assertThat(router.go("/main/items/new").getCallback()).isEqualTo("Catalog::newItem");
                assertThat(router.go("/staff/").getStatus()).isEqualTo(404);
                assertThat(router.go("PATCH", "/products/7").getError()).isEqualTo(RouterError.METHOD_NOT_ALLOWED);
                assertThat(router.go("/a/%zz/b").isFound()).isFalse();
                assertThat(router.explain("GET", "/products/7").toString()).contains("needs the query csv");
            }
        }
    }
}
