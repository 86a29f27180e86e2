package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** What becomes of the value that a handler returns. */
class HandlerResultsTests {

    private static final String TEXT = "<b>é</b>";
    private static final String HTML = "Accept: text/html";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Pages.class, EveryHandler.class, OnlyBodies.class, Gate.class)
                .routes(HandlerResultsTests::routes)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Spring waits for a future that a handler returns.
    private static void routes(RouterDsl router) {
        router.get("/text/lambda", request -> TEXT);
        router.get("/text/builder", request -> CharBuffer.wrap(TEXT));
        router.get("/text/entity", request -> ResponseEntity.ok(TEXT));
        router.get("/text/server", request -> ServerResponse.ok().body(TEXT));
        router.get("/text/callable", request -> (Callable<String>) () -> TEXT);
        router.get("/text/future", request -> completedFuture(TEXT));
        router.get("/text/future-entity", request -> completedFuture(ResponseEntity.ok(TEXT)));
        router.get(
                "/text/future-server",
                request -> completedFuture(ServerResponse.ok().body(TEXT)));
        router.get(
                "/text/server-async",
                request -> ServerResponse.async(
                        CompletableFuture.supplyAsync(() -> ServerResponse.ok().body(TEXT))));
        router.get("/text/method", to(Bodies::text));
        router.get("/text/method-async", to(Bodies::later));
        router.get("/text/handled", to(Bodies::fail));
        router.get("/text/controller", to(Pages::body));
        router.get("/text/never-called", to(Unreached::show));
        router.get("/text/middleware", to(Pages::page))
                .withMiddleware(Middleware.before(request -> completedFuture(TEXT)));
        router.get(
                "/html/entity",
                request -> ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body("<p>"));
        router.get(
                "/html/server",
                request -> ServerResponse.ok().contentType(MediaType.TEXT_HTML).body("<p>"));
        router.get("/html/response", request -> {
            request.servletResponse().setContentType("text/html");
            return "<p>";
        });
        router.get("/json/record", request -> new Point(1));
        router.get("/json/map", to(Bodies::map));
        router.get("/json/entity", request -> ResponseEntity.ok(new Point(1)));
        router.get("/json/future", request -> completedFuture(new Point(1)));
        router.get("/json/future-entity", request -> completedFuture(ResponseEntity.ok(new Point(1))));
        router.get("/json/server", to(Bodies::server));
        router.get("/empty/null", request -> null);
        router.get("/empty/void", to(Bodies::nothing));
        router.get(
                "/empty/future", request -> completedFuture(ResponseEntity.ok().build()));
        router.get("/view/lambda", request -> new ModelAndView("handler/page", Map.of("message", "hi")));
        router.get("/view/server", request -> ServerResponse.ok().render("handler/page", Map.of("message", "hi")));
        router.get("/view/controller", to(Pages::page));
        router.get("/view/later", to(Pages::later));
        router.get("/view/handled", to(Pages::fail));
        router.get("/not-a-view", request -> "redirect:/elsewhere");
        router.get(
                "/stream", request -> ResponseEntity.status(201).body((StreamingResponseBody) out -> out.write('x')));
        router.get("/sse/emitter", request -> events());
        router.get("/sse/entity", request -> ResponseEntity.ok(events()));
        router.get(
                "/sse/server",
                request -> ServerResponse.sse(events -> {
                    try {
                        events.send("one");
                        events.complete();
                    } catch (IOException ex) {
                        events.error(ex);
                    }
                }));
        router.get("/advice/all", request -> {
            throw new ArithmeticException();
        });
        router.get(
                "/advice/async",
                request -> ServerResponse.async(CompletableFuture.failedFuture(new ArithmeticException())));
        router.get("/advice/scoped/lambda", request -> orGone(Optional.empty()));
        router.get("/advice/scoped/method", to(Bodies::gone));
        router.group("/lost", lost -> {
            lost.group("/text", scope -> scope.otherwise(request -> TEXT));
            lost.group("/null", scope -> scope.otherwise(request -> null));
            lost.group("/view", scope -> scope.otherwise(to(Pages::decline)));
            lost.group("/response", scope -> scope.otherwise(to(Bodies::decline)));
            lost.group(
                    "/written",
                    scope -> scope.otherwise(Handler.of(
                            (request, response) -> response.getWriter().print("mine"))));
            lost.group("/void", scope -> scope.otherwise(to(Bodies::nothing)));
            lost.group("/later", scope -> scope.otherwise(request -> completedFuture("later")));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lambda",
                "builder",
                "entity",
                "server",
                "callable",
                "future",
                "future-entity",
                "future-server",
                "server-async",
                "method",
                "method-async",
                "handled",
                "never-called",
                "middleware",
                "controller"
            })
    void sendsAStringAsPlainTextWhateverIsAccepted(String name) {
        for (String accept : List.of("text/html", "image/svg+xml", "application/json", "text/plain;charset=UTF-16")) {
            Response response = app.get("/text/" + name, "Accept: " + accept);
            assertThat(response.header("Content-Type")).as(accept).isEqualTo("text/plain;charset=UTF-8");
            assertThat(response.body()).isEqualTo(TEXT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"entity", "server", "response"})
    void keepsATypeThatTheHandlerNames(String name) {
        assertThat(app.get("/html/" + name).header("Content-Type")).startsWith("text/html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "map", "entity", "future", "future-entity", "server"})
    void writesAnObjectWithTheConverters(String name) {
        Response response = app.get("/json/" + name);
        assertThat(response.body()).isEqualTo("{\"x\":1}");
        assertThat(response.header("Content-Type")).isEqualTo("application/json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "void", "future"})
    void answersNothingWithAnEmpty200(String name) {
        Response response = app.get("/empty/" + name);
        assertThat(response.status()).isEqualTo(200);
        assertThat(response.body()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lambda", "server", "controller", "later", "handled"})
    void rendersViews(String name) {
        Response response = app.get("/view/" + name, HTML);
        assertThat(response.body()).isEqualToIgnoringWhitespace("<p>hi</p>");
        assertThat(response.header("Content-Type")).startsWith("text/html");
    }

    @Test
    void neverTakesALambdasStringForAView() {
        assertThat(app.get("/not-a-view").body()).isEqualTo("redirect:/elsewhere");
    }

    @Test
    void streamsAnEntityFromALambda() {
        Response response = app.get("/stream");
        assertThat(response.status()).isEqualTo(201);
        assertThat(response.body()).isEqualTo("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"emitter", "entity", "server"})
    void sendsEvents(String name) {
        Response response = app.get("/sse/" + name);
        assertThat(response.header("Content-Type")).startsWith("text/event-stream");
        assertThat(response.body()).matches("data: ?one\n\n");
    }

    @Test
    void reachesUnscopedAdviceFromALambda() {
        assertThat(app.get("/advice/all").status()).isEqualTo(409);
        assertThat(app.get("/advice/async").status()).isEqualTo(409);
    }

    @Test
    void reachesScopedAdviceOnlyFromAMethod() {
        assertThat(app.get("/advice/scoped/method").body()).isEqualTo("advised");
        assertThat(app.get("/advice/scoped/lambda").status()).isEqualTo(410);
    }

    @Test
    void leavesTheErrorPageItsOwnType() {
        assertThat(app.get("/advice/scoped/lambda", HTML).header("Content-Type"))
                .startsWith("text/html");
        assertThat(app.get("/advice/scoped/lambda").header("Content-Type")).isEqualTo("application/json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "view", "response"})
    void givesTheDefaultAnswerWhereAFallbackReturnsNull(String name) {
        Response response = app.get("/lost/" + name + "/x");
        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).contains("\"error\":\"Not Found\"");
    }

    @ParameterizedTest
    @CsvSource({"text, <b>é</b>", "written, mine", "void, ''", "later, later"})
    void keepsTheAnswerOfAFallback(String name, String body) {
        Response response = app.get("/lost/" + name + "/x");
        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).isEqualTo(body);
    }

    private static SseEmitter events() throws IOException {
        SseEmitter emitter = new SseEmitter();
        emitter.send("one");
        emitter.complete();
        return emitter;
    }

    record Point(int x) {}

    static class Gate implements WebMvcConfigurer, HandlerInterceptor {

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(this).addPathPatterns("/text/never-called");
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            throw new ArrayStoreException();
        }
    }

    static class Unreached {

        void show() {}

        @ExceptionHandler(ArrayStoreException.class)
        String handled() {
            return TEXT;
        }
    }

    static class Bodies {

        String text() {
            return TEXT;
        }

        Callable<String> later() {
            return () -> TEXT;
        }

        Map<String, Integer> map() {
            return Map.of("x", 1);
        }

        ServerResponse server() {
            return ServerResponse.ok().body(new Point(1));
        }

        void nothing() {}

        @Nullable
        String decline(HttpServletResponse response) {
            response.setHeader("X-Seen", "yes");
            return null;
        }

        String gone() {
            return orGone(Optional.empty());
        }

        String fail() {
            return Optional.<String>empty().orElseThrow(ArrayStoreException::new);
        }

        @ExceptionHandler(ArrayStoreException.class)
        String handled() {
            return TEXT;
        }
    }

    private static String orGone(Optional<String> value) {
        return value.orElseThrow(() -> new ResponseStatusException(HttpStatus.GONE));
    }

    @Controller
    static class Pages {

        String page(Model model) {
            model.addAttribute("message", "hi");
            return "handler/page";
        }

        Callable<String> later(Model model) {
            return () -> page(model);
        }

        @ResponseBody
        String body() {
            return TEXT;
        }

        @Nullable
        String decline() {
            return null;
        }

        String fail() {
            return Optional.<String>empty().orElseThrow(ArrayStoreException::new);
        }

        @ExceptionHandler(ArrayStoreException.class)
        String handled(Model model) {
            return page(model);
        }
    }

    @RestControllerAdvice
    static class EveryHandler {

        @ExceptionHandler(ArithmeticException.class)
        ProblemDetail conflict() {
            return ProblemDetail.forStatus(409);
        }
    }

    @RestControllerAdvice(assignableTypes = Bodies.class)
    static class OnlyBodies {

        @ExceptionHandler(ResponseStatusException.class)
        String advised() {
            return "advised";
        }
    }
}
