package dev.beacon.docs;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The examples of {@code docs/routes.md}. */
class RoutesDocsTests {

    static class UserController {

        public String show(long id, String tab) {
            return "user " + id + ", " + tab;
        }
    }

    static class Users {

        void show(long id) {}
    }

    static class PhotoController {

        public String index() {
            return "photos";
        }

        public String show(long id) {
            return "photo " + id;
        }

        public void destroy(long id) {}
    }

    static class ReportController {

        public String index() {
            return "reports";
        }

        public String getMonthlySales() {
            return "sales";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class WebRoutes {

        // spotless:off
        @Bean
        Routes routes() {
            return router -> router
                .globals().withMiddleware("log")
                .get("/", request -> "Hello")
                .get("/users/{id:int}(/{tab})", to(UserController::show))
                    .withName("user")
                    .withDefault("tab", "profile")
                .group("/admin", admin -> admin.resource("/photos", PhotoController.class))
                    .withAuth("hasRole('ADMIN')");
        }

        @Bean
        RouterDsl statusRoutes(RouterDsl router) {
            return router.get("/status", request -> "up");
        }
        // spotless:on
    }

    @Test
    void declaringInBeansThatMayBeLazy() {
        try (TestApp app = TestApp.with(WebRoutes.class)
                .properties("spring.main.lazy-initialization=true")
                .start()) {
            assertThat(app.get("/").body()).isEqualTo("Hello");
            assertThat(app.get("/users/7").body()).isEqualTo("user 7, profile");
            assertThat(app.get("/status").body()).isEqualTo("up");
            assertThat(app.get("/admin/photos").status()).isEqualTo(403);
        }
    }

    @Test
    void scopes() {
        Router routes = TestRouter.of(router -> {
            // spotless:off
            router.group("/api/v1", api -> {
                api.get("/users/{id:int}", to(Users::show)).withName("user");
                api.get("/health", request -> "up").withoutAuth();
            }).withName("api.").withAuth();

            router.domain("{account}.example.com", tenant -> tenant.view("/", "tenant/home"));
            // spotless:on
        });

        assertThat(routes.url("api.user", Map.of("id", 7))).isEqualTo("/api/v1/users/7");
        assertThat(routes.go("/api/v1/health").getRoute().isPublic()).isTrue();
        assertThat(routes.go("http://acme.example.com/").getParams()).containsEntry("account", "acme");
    }

    @Test
    void resources() {
        Router routes = TestRouter.of(router -> {
            // spotless:off
            router.resource("/users/{user}/photos", PhotoController.class)
                .only("index", "show", "destroy")
                .action("destroy", destroy -> destroy.withAuth("hasRole('ADMIN')"));
            // spotless:on
            router.controller("/reports", ReportController.class);
        });

        assertThat(routes.getRoute("users.photos.destroy").getAuth()).hasSize(1);
        assertThat(routes.go("/reports/get-monthly-sales").isFound()).isTrue();
    }

    @Test
    void resourcesDifferFromRailsAsTheManualSays() {
        Routes photos =
                router -> router.resource("/photos", PhotoController.class).only("show");

        assertThat(TestRouter.of(photos).go("/photos/new").getParams()).containsEntry("id", "new");
        assertThatThrownBy(() -> TestRouter.of(router -> router.resource("/users", UserController.class)
                        .only("show")
                        .member(photos)))
                .hasMessageContaining("The parameter 'id' is used twice");
        assertThatThrownBy(() -> TestRouter.of(router -> router.resource("/users", UserController.class, "user")
                        .only()
                        .member(photos)))
                .hasMessageContaining("only is given nothing");
    }

    @Test
    void redirectsViewsAndVariants() {
        Routes routes = router -> {
            // spotless:off
            router.get("/users/{id:int}", request -> "user " + request.param("id")).withName("user");
            router.variant("user", ".json").withName("user.json");

            router.redirect("/people/{id}", "user", 301);
            router.redirect("/tags/{tag}", "/search?q={tag}");

            router.view("/help/{topic}", "urls/help");
            // spotless:on
            router.redirect("/docs/*page", "https://docs.example.com/v2/*page");
            router.redirect("/go/*path", "/*path");
            router.redirect("/team/:name", "https://:name.example.com:8443/#top", 308);
        };
        try (TestApp app = TestApp.with()
                .routes(routes)
                .properties("server.servlet.context-path=/app")
                .start()) {
            assertThat(app.get("/app/users/7.json").body()).isEqualTo("user 7");
            assertThat(app.get("/app/help/%3Cb%3E").body()).contains("<p>&lt;b&gt;</p>");

            assertRedirect(app.get("/app/people/7?tab=a%20b"), 301, "/app/users/7?tab=a%20b");
            assertRedirect(app.get("/app/tags/a&b=$1?page=2"), 302, "/app/search?q=a%26b%3D%241&page=2");
            assertRedirect(app.get("/app/docs/a%20b/c"), 302, "https://docs.example.com/v2/a%20b/c");
            assertRedirect(app.get("/app/go/a%0D%0Ab"), 302, "/app/a%0D%0Ab");
            assertRedirect(app.send("POST", "/app/team/web?x=1", ""), 308, "https://web.example.com:8443/?x=1#top");
            assertThat(app.get("/app/people/ann").status()).isEqualTo(404);
            assertThat(app.get("/app/team/other.test%3F").status()).isEqualTo(404);
        }
    }

    private static void assertRedirect(Response response, int status, String location) {
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Location")).isEqualTo(location);
    }
}
