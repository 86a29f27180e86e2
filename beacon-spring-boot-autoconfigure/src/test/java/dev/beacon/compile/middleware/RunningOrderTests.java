package dev.beacon.compile.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.filter.ShallowEtagHeaderFilter;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@ExtendWith(OutputCaptureExtension.class)
class RunningOrderTests {

    private static final List<String> events = new CopyOnWriteArrayList<>();
    private static final String IN = "a filter around before b ";
    private static TestApp app;

    @BeforeAll
    static void start() {
        Filter filter = (request, response, rest) -> {
            events.add("filter");
            rest.doFilter(request, response);
            events.add("/filter");
        };
        Middleware around = Middleware.around((request, next) -> {
            events.add("around");
            Object view = next.proceed();
            events.add("/around");
            return view;
        });
        Middleware before = Middleware.before(request -> {
            events.add("before");
            return switch (String.valueOf(request.query("stop"))) {
                case "now" -> ResponseEntity.status(418).body("stopped");
                case "later" -> (Callable<String>) () -> "stopped later";
                default -> null;
            };
        });
        Middleware after =
                Middleware.after((request, response) -> response.addHeader("X-After", "" + response.getStatus()));
        Handler handler = request -> note("handler");
        // spotless:off
        app = TestApp.with().properties("logging.level.dev.beacon.requests=info", "logging.level.org.apache=off")
            .routes(router -> router
                .group("/order", order -> order
                    .get("/plain", handler)
                    .get("/async", request -> (Callable<String>) () -> "async")
                    .get("/throws", request -> { throw new Exception("boom"); })
                    .get("/forward", request -> new ModelAndView("forward:/order/inner"))
                    .get("/inner", handler).withMiddleware(new Noting("c"))
                    .get("/when", handler))
                    .withMiddleware(new Noting("a"), filter, around, before, new Noting("b"))
                .when("/order/when", new Noting("w"))
                .group("/after", group -> group
                    .get("/body", request -> ResponseEntity.status(201).body("x".repeat(100_000)))
                    .get("/empty", request -> ResponseEntity.noContent().build())
                    .get("/async", request -> (Callable<Object>) () -> ResponseEntity.status(202).body("x"))
                    .get("/async-empty", request -> (Callable<Object>) () -> ResponseEntity.noContent().build())
                    .get("/view", request -> new ModelAndView((model, in, out) -> out.flushBuffer()))
                    .get("/throws", request -> { throw new ResponseStatusException(HttpStatus.GONE); })
                    .get("/error", request -> { request.servletResponse().sendError(409); return null; })
                    .get("/redirect", request -> { request.servletResponse().sendRedirect("/"); return null; })
                    .get("/denied", handler).withMiddleware("auth")
                    .get("/events", request -> {
                        SseEmitter emitter = new SseEmitter();
                        emitter.send("x");
                        emitter.complete();
                        return emitter;
                    }))
                    .withMiddleware(after)
                .get("/etag", request -> (Callable<String>) () -> "tagged").withMiddleware(ShallowEtagHeaderFilter.class)
                .get("/twice", handler).withMiddleware(Middleware.around((request, next) -> {
                    next.proceed();
                    return next.proceed();
                }))
                .get("/rescued", request -> { throw new IOException(); }).withMiddleware(Middleware.around((request, next) -> {
                    try {
                        return next.proceed();
                    } catch (IOException ex) {
                        return "rescued";
                    }
                }))
                .get("/logged/:id", request -> (Callable<Object>) () -> ResponseEntity.accepted().build())
                    .withName("logged").withMiddleware("log"))
            .start();
        // spotless:on
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        events.clear();
    }

    @ParameterizedTest
    @CsvSource({
        "/order/plain, 200, handler b.post /around /filter a.post b.done a.done",
        "/order/when, 200, w handler w.post b.post /around /filter a.post w.done b.done a.done",
        "/order/async, 200, /around /filter b.async a.async b.post a.post b.done a.done",
        "/order/throws, 500, b.failed:boom a.failed:boom",
        "/order/forward, 200, b.post /around /filter a.post a filter around before b c handler c.post"
                + " b.post /around /filter a.post c.done b.done a.done b.done a.done"
    })
    void everyKindRunsInTheDeclaredOrder(String path, int status, String rest) {
        assertThat(app.get(path).status()).isEqualTo(status);
        assertEvents(IN + rest);
    }

    @Test
    void anAnswerFromMiddlewareEndsTheChain() {
        assertThat(app.get("/order/plain?stop=now").status()).isEqualTo(418);
        assertEvents("a filter around before /around /filter a.done");
    }

    @Test
    void anAsyncAnswerFromMiddlewareNeverResumesIntoTheHandler() {
        assertThat(app.get("/order/plain?stop=later").body()).isEqualTo("stopped later");
        assertEvents("a filter around before /around /filter a.async a.done");
    }

    @ParameterizedTest
    @CsvSource({
        "body, 201, 201", "empty, 204, 204", "async, 202, 202", "async-empty, 204, 204", "view, 200, 200",
        "throws, 410, 200", "error, 409, 409", "redirect, 302, 302", "denied, 403, 200", "events, 200, 200"
    })
    void afterSetsItsHeaderOnceForEveryKindOfAnswer(String path, int status, String seen) {
        Response response = app.get("/after/" + path);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("X-After")).isEqualTo(seen);
    }

    @Test
    void aBufferingFilterSeesAnAsyncBody() {
        Response response = app.get("/etag");
        assertThat(response.body()).isEqualTo("tagged");
        assertThat(response.header("ETag")).isNotNull();
    }

    @Test
    void aroundCanAnswerForAFailedHandlerButNotRunItTwice() {
        assertThat(app.get("/rescued").body()).isEqualTo("rescued");
        app.get("/twice");
        assertEvents("handler");
    }

    @Test
    void logWritesOneLineWithoutTheQuery(CapturedOutput output) {
        app.get("/logged/7?token=hush");
        Awaitility.await()
                .untilAsserted(() -> assertThat(output.getOut().lines().filter(line -> line.contains("/logged/7")))
                        .singleElement()
                        .asString()
                        .containsPattern("GET /logged/7 -> /logged/:id \\(logged\\) 202 \\d+ ms$"));
    }

    private static void assertEvents(String expected) {
        Awaitility.await()
                .untilAsserted(() -> assertThat(String.join(" ", events)).isEqualTo(expected));
    }

    private static String note(String event) {
        events.add(event);
        return event;
    }

    private record Noting(String name) implements AsyncHandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return events.add(name);
        }

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
            events.add(name + ".post");
        }

        @Override
        public void afterConcurrentHandlingStarted(
                HttpServletRequest request, HttpServletResponse response, Object handler) {
            events.add(name + ".async");
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
            events.add(name + (ex == null ? ".done" : ".failed:" + ex.getMessage()));
        }
    }
}
