package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.error.ErrorPage;
import org.springframework.boot.web.error.ErrorPageRegistrar;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.servlet.ConfigurableServletWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.util.DigestUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.config.annotation.DefaultServletHandlerConfigurer;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** What a request gets when no route serves it. */
class FallbackTests {

    @AutoClose
    static final TestApp app = TestApp.with(Neighbours.class)
            .properties(
                    "spring.web.resources.static-locations=classpath:/web/static/",
                    "spring.web.resources.chain.strategy.content.enabled=true",
                    "spring.mvc.problemdetails.enabled=true")
            .routes(FallbackTests::routes)
            .start();

    static void routes(RouterDsl router) {
        router.get("/items/{id:int}", request -> "item");
        router.post("/assets/:name", request -> "upload");
        router.get("/secure", request -> "secure").withSecure(true);
        router.get("/denied", request -> "secret").withAuth(request -> false);
        router.get("/costly/:text", request -> "found").withWhere("text", "(?=a)(a|aa)+\\1b");
        router.resource("/photos", Photos.class);
        router.otherwise(request -> "root " + request.match().getError());

        router.group("/teams/:team", team -> {
                    team.get("/board", request -> "board");
                    team.otherwise(request -> "team " + request.param("team"));
                    team.otherwise(RouterError.METHOD_NOT_ALLOWED, request -> "wrong method");
                })
                .withMiddleware(Middleware.before(request -> {
                    request.servletResponse().addHeader("Scope", "team");
                    return null;
                }));
        router.group("/admin", admin -> {
                    admin.get("/keys", request -> "keys").withAuth(request -> false);
                    admin.otherwise(request -> "admin " + request.match().getError());
                })
                .withAuth(request -> request.header("Admin") != null);
        router.group("/plain", plain -> {
            plain.get("/page", request -> "page");
            plain.get("/secure", request -> "secure").withSecure(true);
            plain.get("/denied", request -> "secret").withAuth(request -> false);
            plain.resource("/pictures", Photos.class);
            plain.otherwise(request -> null);
        });
        router.group("/later", later -> {
            later.get("/denied", request -> "secret").withAuth(request -> false);
            later.otherwise(request -> (Callable<String>) () -> "later");
        });
        router.group(
                "/gone",
                gone -> gone.otherwise(request -> ResponseEntity.status(410).body("gone")));
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /nothing, 404, root NOT_FOUND_ERROR",
        "GET, /items/x, 404, root WHERE_REGEX_ERROR",
        "PUT, /items/7, 405, root METHOD_NOT_ALLOWED",
        "GET, /secure, 403, root SECURE_ERROR",
        "GET, /denied, 403, root AUTH_ERROR",
        "GET, /photos/7, 404, root REST_RESOLVE_ERROR",
        "GET, /a//b, 404, root NOT_FOUND_ERROR",
        "GET, /assets/../index.html, 404, root NOT_FOUND_ERROR",
        "GET, /teams/red/x/y, 404, team red",
        "PUT, /teams/red/board, 405, wrong method",
        "GET, /later/x, 404, later",
        "GET, /later/denied, 403, later",
        "GET, /gone/x, 410, gone"
    })
    void theInnermostFallbackAnswersWithTheStatusSet(String method, String path, int status, String body) {
        Response response = app.send(method, path, null);
        assertThat(response.body()).isEqualTo(body);
        assertThat(response.status()).isEqualTo(status);
    }

    @Test
    void aFallbackHasAllowAndItsScopesMiddleware() {
        Response response = app.send("PUT", "/teams/red/board", null);
        assertThat(response.header("Allow")).isEqualTo("GET, HEAD, OPTIONS");
        assertThat(response.header("Scope")).isEqualTo("team");
    }

    @Test
    void aDenialGoesToTheInnermostFallbackWhoseChecksPass() {
        assertThat(app.get("/admin/keys", "Admin: yes").body()).isEqualTo("admin AUTH_ERROR");
        assertThat(app.get("/admin/keys").body()).isEqualTo("root AUTH_ERROR");
        assertThat(app.get("/admin/nothing", "Admin: yes").body()).isEqualTo("admin NOT_FOUND_ERROR");
        assertThat(app.get("/admin/nothing").body()).isEqualTo("root AUTH_ERROR");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /plain/nothing, 404, No static resource plain/nothing.",
        "GET, /plain/pictures/7, 404, No endpoint GET /plain/pictures/7.",
        "PUT, /plain/page, 405, Method 'PUT' is not supported.",
        "GET, /plain/secure, 403, HTTPS is required.",
        "GET, /plain/denied, 403, Forbidden"
    })
    void nullGivesSpringsOwnAnswer(String method, String path, int status, String detail) {
        Response response = app.send(method, path, null);
        assertThat(response.body()).contains(detail);
        assertThat(response.status()).isEqualTo(status);
    }

    @Test
    void aDeclined405HasOneAllowHeader() {
        assertThat(app.send("PUT", "/plain/page", null).headers().get("Allow")).containsExactly("GET, HEAD, OPTIONS");
    }

    @Test
    void everythingElseInTheApplicationComesFirst() {
        String hash = DigestUtils.md5DigestAsHex("body{}\n".getBytes(StandardCharsets.UTF_8));
        assertThat(app.get("/assets/site.css").body()).startsWith("body{}");
        assertThat(app.get("/assets/site-" + hash + ".css").body()).startsWith("body{}");
        assertThat(app.get("/", "Accept: text/html").body()).startsWith("welcome");
        assertThat(app.get("/view-controller").status()).isEqualTo(204);
        assertThat(app.get("/last-mapping").body()).isEqualTo("last");
        assertThat(app.get("/assets/missing.css").status()).isEqualTo(405);
    }

    @Test
    void aFileNeverHidesTheMethodsOfARoute() {
        assertThat(app.send("PUT", "/assets/site.css", null).header("Allow")).isEqualTo("OPTIONS, POST");
    }

    @Test
    void theContainersDefaultServletKeepsItsFiles() {
        try (TestApp other = TestApp.with(DefaultServlet.class)
                .properties("server.servlet.register-default-servlet=true", "spring.web.resources.add-mappings=false")
                .routes(router -> router.post("/", request -> "posted").otherwise(request -> "fallback"))
                .start()) {
            assertThat(other.get("/assets/site.css").body()).startsWith("body{}");
            assertThat(other.get("/assets/missing.css").body()).isEqualTo("fallback");
            assertThat(other.get("/assets/").body()).isEqualTo("fallback");
        }
    }

    @Test
    void anErrorDispatchNeverReachesAFallback() {
        Response response = app.get("/send-error");
        assertThat(response.body()).contains("No static resource no-such-page.");
    }

    @Test
    void optionsAndTheOtherSpellingAreAnsweredWithoutOne() {
        Response options = app.send("OPTIONS", "/items/7", null);
        assertThat(options.status()).isEqualTo(200);
        assertThat(options.header("Allow")).isEqualTo("GET, HEAD, OPTIONS");

        Response redirect = app.get("/items/7/?a=b%20c");
        assertThat(redirect.status()).isEqualTo(308);
        assertThat(redirect.header("Location")).isEqualTo("/items/7?a=b%20c");
    }

    @Test
    void aPathThatCostsTooMuchIsAPlain404() {
        Response response = app.get("/costly/" + "a".repeat(200));
        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).doesNotContain("root");
    }

    static class DefaultServlet implements WebMvcConfigurer {

        @Override
        public void configureDefaultServletHandling(DefaultServletHandlerConfigurer configurer) {
            configurer.enable();
        }

        @Bean
        WebServerFactoryCustomizer<ConfigurableServletWebServerFactory> documentRoot() throws IOException {
            File root = new ClassPathResource("web/static").getFile();
            return factory -> factory.setDocumentRoot(root);
        }
    }

    static class Photos {

        public String index() {
            return "photos";
        }
    }

    static class Neighbours implements WebMvcConfigurer {

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addStatusController("/view-controller", HttpStatus.NO_CONTENT);
        }

        /** Behind the fallbacks, and just ahead of static files. */
        @Bean
        SimpleUrlHandlerMapping lastMapping() {
            HttpRequestHandler last =
                    (request, response) -> response.getWriter().print("last");
            HttpRequestHandler error = (request, response) -> response.sendError(402);
            return new SimpleUrlHandlerMapping(
                    Map.of("/last-mapping", last, "/send-error", error), Integer.MAX_VALUE - 1);
        }

        @Bean
        ErrorPageRegistrar missingErrorPage() {
            return registry -> registry.addErrorPages(new ErrorPage(HttpStatus.PAYMENT_REQUIRED, "/no-such-page"));
        }
    }
}
