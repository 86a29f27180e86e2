package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.testing.TestApp;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** A route's values in forms, exception handlers and templates. */
class RouteValuesElsewhereTests {

    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Pages.class, Advice.class)
                .routes(router -> {
                    router.put("/comments/:comment", to(Comments::update));
                    router.get("/slugs/:slug", to(Comments::show));
                    router.get("/own/:id", to(Comments::fail));
                    router.get("/advised/:id", to(Pages::fail));
                    router.get("/pages/:id", to(Pages::show)).withAttribute("secret", "hidden");
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aValidatedRecordOfOneStringIsAForm() {
        assertThat(app.send("PUT", "/comments/7", "text=Hello", FORM).body()).isEqualTo("Hello");
        assertThat(app.send("PUT", "/comments/7", "text=Hi", FORM).status()).isEqualTo(400);
    }

    @Test
    void withoutValidItIsTheParameter() {
        assertThat(app.get("/slugs/first?text=other").body()).isEqualTo("first");
    }

    @Test
    void anExceptionHandlerGetsTheRequestAndTheMatch() {
        assertThat(app.get("/own/7").body()).isEqualTo("7 /own/:id");
        assertThat(app.get("/advised/7").body()).isEqualTo("/advised/:id");
        assertThat(app.get("/annotated").body()).isEqualTo("no route");
    }

    @Test
    void aTemplateSeesTheParametersThatTheHandlerTakes() {
        assertThat(app.get("/pages/007").body()).isEqualToIgnoringWhitespace("7|");
    }

    public record CommentForm(@Size(min = 3) String text) {}

    public record Slug(String text) {}

    static class Comments {

        String update(@Valid CommentForm comment) {
            return comment.text();
        }

        String show(Slug slug) {
            return slug.text();
        }

        String fail() {
            throw new ArithmeticException();
        }

        @ExceptionHandler(ArithmeticException.class)
        String failed(RouteRequest request, RouteMatch match) {
            return request.param("id") + " " + match.getPath();
        }
    }

    @Controller
    static class Pages {

        String show(long id, String secret) {
            return "route-values";
        }

        @GetMapping("/annotated")
        String fail() {
            throw new UnsupportedOperationException();
        }
    }

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler(UnsupportedOperationException.class)
        String failed(Optional<RouteMatch> match) {
            return match.map(RouteMatch::getPath).orElse("no route");
        }
    }
}
