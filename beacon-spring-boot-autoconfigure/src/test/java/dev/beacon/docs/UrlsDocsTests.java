package dev.beacon.docs;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples of {@code docs/urls.md}, and URLs from each place that an application asks for them. */
class UrlsDocsTests {

    private static final Routes ROUTES = router -> {
        router.get("/users/{id:int}", to(UserController::show)).withName("user");
        router.get("/archive(/{year}(/{month}))", to(ArchiveController::show)).withName("archive");
        router.get("/files/{*path}", to(FileController::show)).withName("file");
    };

    private static final Routes SERVED = router -> {
        router.get("/users/{id:int}", request -> "user").withName("user");
        router.get("/pay", request -> "pay").withName("pay").withSecure(true);
        router.domain(
                ":account.example.com",
                tenant -> tenant.get("/", request -> "home").withName("tenant"));
        router.domain("*.example.com", any -> any.get("/any", request -> "any").withName("any"));
        router.domain(
                "admin.test:9000", admin -> admin.get("/", request -> "admin").withName("admin"));
        router.view("/page", "urls/link");
        router.get("/current/:x", request -> RouteMatch.current().getParams().toString());
        router.get("/link/:name", request -> request.url(request.param("name"), values(request.param("name"))));
        router.get("/absolute", to(Links::absolute));
    };

    static class UserController {

        void show() {}
    }

    static class ArchiveController {

        void show() {}
    }

    static class FileController {

        void show() {}
    }

    static class Sites {

        void show() {}
    }

    static class Links {

        private final Router router;

        Links(Router router) {
            this.router = router;
        }

        public String absolute() {
            return router.absoluteUrl("user", Map.of("id", 7)) + " " + router.urlTo("css/my site.css?v=1");
        }
    }

    private static Map<String, ?> values(String route) {
        return switch (route) {
            case "user" -> Map.of("id", 7);
            case "tenant" -> Map.of("account", "acme");
            default -> Map.of();
        };
    }

    @Test
    void railsPaths() {
        // spotless:off
        Router rails = TestRouter.of(router -> {
            router.suffix("(.{format})", pages -> pages.get("/sites/{id}", to(Sites::show))).withWhere("format", "json|csv");
            router.get("/s/{id}(/{title})", "Stories::show");
            router.get("/loose/:id(.:format)", "Sites::show");
        });
        // spotless:on

        assertThat(rails.go("/sites/example.com").getParams()).containsEntry("id", "example.com");
        assertThat(rails.go("/sites/example.com.csv").getParams()).containsEntry("format", "csv");
        assertThat(rails.go("/loose/example.com").getParams()).containsEntry("format", "com");
        assertThat(rails.go("/s/7").isFound()).isTrue();
    }

    @Test
    void fromJava() {
        Router router = TestRouter.of(ROUTES);

        // spotless:off
        List<String> urls = List.of(
            router.url("user", Map.of("id", 7)),                    // /users/7
            router.url("user", Map.of("id", 7, "tab", "a&b")),      // /users/7?tab=a%26b
            router.url("archive", Map.of("year", 2026)),            // /archive/2026
            router.url("file", Map.of("path", "my docs/a.txt")),    // /files/my%20docs/a.txt
            router.absoluteUrl("archive"),                          // http://localhost/archive
            router.urlTo("/css/site.css"));                         // /css/site.css
        // spotless:on

        assertThat(urls)
                .containsExactly(
                        "/users/7",
                        "/users/7?tab=a%26b",
                        "/archive/2026",
                        "/files/my%20docs/a.txt",
                        "http://localhost/archive",
                        "/css/site.css");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.url("usr"))
                .withMessage("No route is named 'usr'. Did you mean 'user'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.url("user", Map.of("id", "me")))
                .withMessageContainingAll("'user' (/users/{id:int})", "id", "'me'");
    }

    @Test
    void urlToNeverLeavesTheApplication() {
        Router router = TestRouter.of(ROUTES);

        assertThat(router.urlTo("//other.test/a")).isEqualTo("/other.test/a");
        assertThat(router.urlTo("/\\other.test")).isEqualTo("/%5Cother.test");
        assertThat(router.urlTo("/100%/a%20b/\"🍰\"\n%4")).isEqualTo("/100%25/a%20b/%22%F0%9F%8D%B0%22%0A%254");
    }

    @Test
    void underAContextPathAndBehindAProxy() {
        try (TestApp app = TestApp.with()
                .routes(SERVED)
                .properties(
                        "server.servlet.context-path=/shop",
                        "spring.mvc.servlet.path=/web",
                        "server.request.header.forwarded.strategy=framework",
                        "server.request.header.forwarded.use-prefix=true")
                .start()) {
            String host = "Host: example.com:8080";
            assertThat(app.get("/shop/web/page").body())
                    .contains(
                            "<a href=\"/shop/web/users/7\">",
                            "<form action=\"/shop/web/users/8\">",
                            "<img src=\"/shop/web/a.png\">",
                            "<p>http://localhost:" + app.port() + "/shop/web/users/9</p>");
            assertThat(app.get("/shop/web/current/1").body()).isEqualTo("{x=1}");
            assertThat(app.get("/shop/web/absolute", host).body())
                    .isEqualTo("http://example.com:8080/shop/web/users/7 /shop/web/css/my%20site.css?v=1");
            assertThat(app.get("/shop/web/link/pay", host).body()).isEqualTo("https://example.com/shop/web/pay");
            assertThat(app.get("/shop/web/link/admin", host).body()).isEqualTo("http://admin.test:9000/shop/web/");
            assertThat(app.get("/shop/web/link/tenant", host).body())
                    .isEqualTo("http://acme.example.com:8080/shop/web/");
            assertThat(app.get("/shop/web/link/tenant", "Host: Acme.example.com")
                            .body())
                    .isEqualTo("/shop/web/");
            assertThat(app.get("/shop/web/link/any", "Host: a.b.example.com").body())
                    .isEqualTo("/shop/web/any");

            String[] proxied = {"X-Forwarded-Proto: https", "X-Forwarded-Host: shop.test", "X-Forwarded-Prefix: /eu"};
            assertThat(app.get("/shop/web/absolute", proxied).body()).startsWith("https://shop.test/eu/web/users/7 ");
            assertThat(app.get("/shop/web/link/pay", proxied).body()).isEqualTo("/eu/web/pay");

            Router router = app.router();
            assertThat(router.url("pay")).isEqualTo("/shop/web/pay");
            assertThat(router.url("tenant", values("tenant"))).isEqualTo("http://acme.example.com/shop/web/");
            assertThatIllegalStateException()
                    .isThrownBy(() -> router.absoluteUrl("pay"))
                    .withMessageContaining("Set beacon.base-url");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> router.url("any"))
                    .withMessageContaining("does not say which host");
            assertThatIllegalStateException().isThrownBy(RouteMatch::current);
        }
    }

    @Test
    void theBaseUrlReplacesTheRequestsHost() {
        try (TestApp app = TestApp.with()
                .routes(SERVED)
                .properties("beacon.base-url=https://example.com:8443/public/", "beacon.insecure-requests=redirect")
                .start()) {
            assertThat(app.router().absoluteUrl("user", values("user")))
                    .isEqualTo("https://example.com:8443/public/users/7");
            assertThat(app.router().url("pay")).isEqualTo("/public/pay");
            assertThat(app.get("/absolute", "Host: other.test").body())
                    .startsWith("https://example.com:8443/public/users/7 /css/");
            assertThat(app.get("/pay?a=1", "Host: other.test").header("Location"))
                    .isEqualTo("https://example.com:8443/public/pay?a=1");
            assertThat(app.router().go("POST", "/pay").getError()).isEqualTo(RouterError.METHOD_NOT_ALLOWED);
        }
    }
}
