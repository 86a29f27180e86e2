package dev.beacon.serve.handler;

import static dev.beacon.serve.handler.BasicSecurity.ADMIN;
import static dev.beacon.serve.handler.BasicSecurity.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/**
 * Sends each request to an annotated controller and to the same methods behind Beacon, and compares status, headers and
 * body. The prefixes are equally long, so that lengths compare too.
 */
class ParityTests {

    /** A class without annotations, the annotated controller's own bean, and a mounted controller. */
    private static final List<String> BEACON = List.of("/routed", "/shared", "/mounts");

    private static final String JSON = "Content-Type: application/json";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";
    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=b";
    private static final String HTML = "Accept: text/html";

    private static final String UPLOAD = """
            --b
            Content-Disposition: form-data; name="file"; filename="a.txt"

            content
            --b
            Content-Disposition: form-data; name="item"
            Content-Type: application/json

            {"name":"pen","count":1}
            --b--
            """.replace("\n", "\r\n");

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Application.class, BasicSecurity.class)
                .security()
                .properties("logging.level.org.apache.catalina=off", "logging.level.org.springframework.web=error")
                .routes(router -> {
                    router.group("/routed", scope -> routes(scope, RoutedApi.class, RoutedPages.class));
                    router.group("/shared", scope -> routes(scope, SpringApi.class, SpringPages.class));
                    router.group(
                            "/mounts", scope -> scope.mount(MountedApi.class).mount(MountedPages.class));
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void routes(RouterDsl router, Class<?> api, Class<?> pages) {
        router.group(scope -> {
                    Stream.of("request", "cached", "file", "callable", "deferred", "events", "stream", "text")
                            .forEach(name -> scope.get("/" + name, name));
                    Stream.of("form", "upload", "pay").forEach(name -> scope.post("/" + name, name));
                    scope.get("/items/:id", "show").post("/items", "store").delete("/items/:id", "destroy");
                    scope.get("/strict/:id", "strict").get("/fail/:how", "fail");
                    scope.get("/plain/:id", "plain").get("/bound/:name", "bound");
                })
                .withController(api);
        router.group(scope -> scope.get("/page", "page").post("/order/:shelf", "order"))
                .withController(pages);
    }

    /** A request, with the status and a part of the answer that show it tests what it is meant to. */
    record Exchange(String line, String body, List<String> headers, int status, String shows) {

        Response sendTo(String prefix) {
            String[] parts = line.split(" ", 2);
            return app.send(parts[0], prefix + parts[1], body, headers.toArray(String[]::new));
        }
    }

    private static Exchange exchange(int status, String shows, String line, String body, String... headers) {
        return new Exchange(line, body, List.of(headers), status, shows);
    }

    static Stream<Exchange> exchanges() {
        return Stream.of(
                exchange(200, "{\"name\":\"pen\",\"count\":7}", "GET /items/7", null),
                exchange(200, "\"ink\"", "GET /items/7?name=%20ink%20", null),
                exchange(200, "application/json", "HEAD /items/7", null),
                exchange(400, "Bad Request", "GET /items/0", null),
                exchange(400, "Bad Request", "GET /strict/0", null),
                exchange(400, "Bad Request", "GET /items/x", null),
                exchange(400, "Bad Request", "GET /items/99999999999", null),
                exchange(406, "application/json", "GET /items/7", null, "Accept: text/csv"),
                exchange(201, "\"é\"", "POST /items", "{\"name\":\"é\",\"count\":1}", JSON),
                exchange(400, "Bad Request", "POST /items", "{\"name\":\"\",\"count\":1}", JSON),
                exchange(400, "Bad Request", "POST /items", "{", JSON),
                exchange(400, "Bad Request", "POST /items", "", JSON),
                exchange(415, "Unsupported", "POST /items", "x", "Content-Type: text/csv"),
                exchange(
                        200,
                        "\"pen\",\"count\":2},\"visitor\":\"ada\"",
                        "POST /form",
                        "name=+pen+&count=2",
                        FORM,
                        "X-Visitor: ada"),
                exchange(400, "Bad Request", "POST /form", "name=pen&count=0", FORM),
                exchange(200, "content pen", "POST /upload", UPLOAD, MULTIPART),
                exchange(400, "Bad Request", "POST /upload", UPLOAD.replace("\"item\"", "\"other\""), MULTIPART),
                exchange(200, "mint fr GET", "GET /request", null, "Cookie: flavour=mint", "Accept-Language: fr"),
                exchange(400, "Bad Request", "GET /request", null),
                exchange(200, "\"v1\"", "GET /cached", null),
                exchange(304, "open", "GET /cached", null, "If-None-Match: \"v1\""),
                exchange(206, "234", "GET /file", null, "Range: bytes=2-4"),
                exchange(401, "Basic", "DELETE /items/7", null),
                exchange(403, "Forbidden", "DELETE /items/7", null, USER),
                exchange(403, "Forbidden", "DELETE /items/0", null, ADMIN),
                exchange(204, "nosniff", "DELETE /items/7", null, ADMIN),
                exchange(200, "called", "GET /callable", null),
                exchange(200, "deferred", "GET /deferred?fail=false", null),
                exchange(409, "Sold out", "GET /deferred?fail=true", null),
                exchange(200, "{\"text\":\"one\"}\n\n", "GET /events", null),
                exchange(200, "\nx", "GET /stream", null),
                exchange(200, "nosniff", "GET /fail/never", null),
                exchange(423, "closed", "GET /fail/local", null),
                exchange(409, "application/problem+json", "GET /fail/advice", null),
                exchange(410, "Gone", "GET /fail/status", null),
                exchange(500, "Internal Server Error", "GET /fail/bug", null),
                exchange(500, "Whitelabel", "GET /fail/bug", null, HTML),
                exchange(200, "text/plain;charset=UTF-8", "GET /text", null),
                exchange(200, "text/plain;charset=UTF-8", "HEAD /text", null),
                exchange(200, "<p>welcome</p>", "GET /page", null, HTML),
                exchange(200, "text/html", "HEAD /page", null, HTML),
                exchange(200, "<p>2 errors</p>", "POST /order/top", "name=&count=0", FORM),
                exchange(302, "/shelves/top?name=pen", "POST /order/top", "name=pen&count=1", FORM));
    }

    @ParameterizedTest
    @MethodSource("exchanges")
    void answersAsTheAnnotatedControllerDoes(Exchange exchange) {
        Response spring = exchange.sendTo("/spring");
        assertThat(spring.status()).isEqualTo(exchange.status());
        assertThat(whole(spring, "/spring")).contains(exchange.shows());
        for (String prefix : BEACON) {
            assertThat(whole(exchange.sendTo(prefix), prefix)).as(prefix).isEqualTo(whole(spring, "/spring"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/spring", "/routed", "/shared", "/mounts"})
    void runsInATransaction(String prefix) {
        FakeTransactions transactions = app.context().getBean(FakeTransactions.class);
        assertThat(app.send("POST", prefix + "/pay?fail=false", "").status()).isEqualTo(200);
        assertThat(transactions.drain()).isEqualTo("begin commit");
        assertThat(app.send("POST", prefix + "/pay?fail=true", "").status()).isEqualTo(409);
        assertThat(transactions.drain()).isEqualTo("begin rollback");
    }

    /** The intended differences, which a mounted controller does not have. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /text                       | text/html        | text/html    | text/plain
            /plain/7?id=9               | application/json | "text":"9"   | "text":"7"
            /bound/pen?name=ink&count=1 | application/json | "name":"ink" | "name":"pen"
            """)
    void differsOnPurpose(String target, String accept, String inSpring, String inBeacon) {
        Map.of("/spring", inSpring, "/mounts", inSpring, "/routed", inBeacon, "/shared", inBeacon)
                .forEach((prefix, shows) -> assertThat(whole(app.get(prefix + target, "Accept: " + accept), prefix))
                        .as(prefix)
                        .contains(shows));
    }

    /** The response as one text, without the prefix, the time and the session's id. */
    private static String whole(Response response, String prefix) {
        Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(response.headers());
        headers.remove("Date");
        return (response.status() + "\n" + headers + "\n" + response.body())
                .replace(prefix, "")
                .replaceAll("JSESSIONID=\\w+|\"timestamp\":\"[^\"]*\"|<div id='created'>[^<]*", "");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(proxyTargetClass = true)
    @Import({
        FakeTransactions.class,
        Advice.class,
        SpringApi.class,
        SpringPages.class,
        RoutedPages.class,
        MountedApi.class,
        MountedPages.class
    })
    static class Application {}

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler(Shop.SoldOut.class)
        ProblemDetail soldOut() {
            return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Sold out");
        }
    }

    @RestController
    @RequestMapping("/spring")
    static class SpringApi extends Shop.Api {}

    @Controller
    @RequestMapping("/spring")
    static class SpringPages extends Shop.Pages {}

    static class RoutedApi extends Shop.Api {}

    @Controller
    @RequestMapping("/unused")
    static class RoutedPages extends Shop.Pages {}

    @RestController
    static class MountedApi extends Shop.Api {}

    @Controller
    static class MountedPages extends Shop.Pages {}
}
