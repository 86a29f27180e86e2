package released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ServingTests {

    private static final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Value("${local.server.port}")
    int port;

    @Autowired
    Events events;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET      | /                               | 200 | home
            GET      | /injected                       | 200 | injected
            GET      | /users/7                        | 200 | /users/:id {id=7}
            GET      | /users/x                        | 404 |
            GET      | /users/7/                       | 308 |
            GET      | /settings/EUR/2                 | 200 | {code=EUR, page=2}
            GET      | /settings/EUR/x                 | 404 |
            GET      | /verbs/people/7                 | 302 |
            GET      | /verbs/moved                    | 301 |
            GET      | /verbs/links                    | 200 | / /users/7 https://shop.example/ https://shop.example/users/7 /a%20b /
            PUT      | /verbs/lambda/on                | 200 | on
            PATCH    | /verbs/lambda/any               | 200 | any
            PUT      | /verbs/text/on                  | 200 | /verbs/text/on
            PATCH    | /verbs/text/any                 | 200 | /verbs/text/any
            GET      | /handlers/bound                 | 200 | 0
            GET      | /handlers/sum                   | 200 | 0
            GET      | /handlers/sum/1/2/3             | 200 | 123
            GET      | /handlers/sum/1/2/3/4/5/6/7/8   | 200 | 12345678
            GET      | /handlers/sum/x                 | 400 |
            GET      | /handlers/function              | 200 | function
            GET      | /handlers/servlet               | 200 | servlet
            POST     | /handlers/text                  | 200 | [4,5]
            POST     | /handlers/list                  | 200 | 5
            GET      | /classes/a/create               | 200 | create
            GET      | /classes/a/3/edit               | 200 | edit 3
            DELETE   | /classes/a/3                    | 401 |
            GET      | /classes/b/3                    | 200 | show 3
            GET      | /classes/b                      | 404 |
            GET      | /classes/c                      | 405 |
            GET      | /classes/d                      | 200 | index
            POST     | /classes/e                      | 200 | store
            PATCH    | /classes/f/3                    | 200 | update 3
            GET      | /classes/g/get-users            | 200 | users
            GET      | /classes/h/get-users            | 200 | users
            PUT      | /classes/i/contacts             | 200 | contacts
            GET      | /classes/j/contacts             | 200 | contacts
            GET      | /classes/k/reports/3            | 200 | report 3
            GET      | /classes/l/reports/3            | 200 | report 3
            GET      | /reports/3                      | 404 |
            GET      | /options/where/2026/b/x         | 200 | {a=2026, b=b, c=1, d=x}
            GET      | /options/where/2026/b/2/feed    | 200 | {a=2026, b=b, c=2, d=x}
            GET      | /options/files/a/b              | 200 | {rest=[a, b]}
            GET      | /options/gone                   | 404 |
            GET      | /options/pay                    | 403 |
            GET      | /options/class                  | 200 | /options/class
            GET      | /options/name                   | 200 | /options/name
            GET      | /options/wrapped?stop           | 200 | stopped
            GET      | /guards/open                    | 200 |
            GET      | /guards/method                  | 401 |
            GET      | /guards/method?password=sesame  | 200 |
            GET      | /guards/lambda                  | 401 |
            GET      | /fallbacks/a/x                  | 404 | lambda
            GET      | /fallbacks/b/x                  | 404 | failed: NOT_FOUND_ERROR
            GET      | /fallbacks/c/x                  | 404 | no number
            GET      | /fallbacks/d                    | 405 | failed: METHOD_NOT_ALLOWED
            PATCH    | /yaml/any                       | 200 | /yaml/any
            DELETE   | /yaml/on                        | 200 | /yaml/on
            GET      | /yaml/dav                       | 405 |
            GET      | /yaml/archive/12/3/9            | 200 | {month=12, number=3, tag=all, zip=010}
            GET      | /yaml/archive/12/3/news/feed    | 200 | {month=12, number=3, tag=news, zip=010}
            GET      | /yaml/archive/12/x              | 404 |
            GET      | /yaml/files/a/b                 | 200 | {rest=[a, b]}
            GET      | /yaml/gone                      | 404 | failed: NOT_FOUND_ERROR
            GET      | /yaml/other-profile             | 404 |
            GET      | /yaml/start                     | 301 |
            GET      | /yaml/links                     | 200 | /users/7
            GET      | /yaml/pay                       | 403 |
            GET      | /yaml/photos/3                  | 200 | show 3
            GET      | /yaml/photos/3/edit             | 404 |
            GET      | /yaml/albums                    | 200 | index
            GET      | /yaml/tools/get-users           | 200 | users
            GET      | /yaml/do/contacts               | 200 | contacts
            GET      | /yaml/reports/3                 | 200 | report 3
            GET      | /yaml/staff/all                 | 401 |
            GET      | /yaml/staff/open                | 200 |
            GET      | /actuator/beacon                | 200 | "path":"/users/:id"
            GET      | /actuator/beacon?url=/users/7   | 200 | "found":true
            """)
    void answers(String method, String path, int status, String text) throws Exception {
        HttpResponse<String> response = send(method, path);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains(text == null ? "" : text);
    }

    @ParameterizedTest
    @CsvSource({"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})
    void servesEachVerb(String method) throws Exception {
        assertThat(send(method, "/verbs/lambda").body()).isEqualToIgnoringCase(method);
        assertThat(send(method, "/verbs/text").body()).isEqualTo("/verbs/text {}");
        assertThat(send(method, "/yaml/verbs").body()).isEqualTo("/yaml/verbs {}");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /guards/user,             user,  200, a b
            GET,    /guards/some,             user,  200, b
            GET,    /guards/open,             user,  200, ''
            GET,    /guards/role,             user,  403, ''
            GET,    /guards/role,             admin, 200, ''
            GET,    /guards/own/user,         user,  200, ''
            GET,    /guards/own/user,         admin, 403, ''
            GET,    /guards/manager,          user,  403, ''
            GET,    /guards/manager,          admin, 200, ''
            GET,    /guards/closed/name,      admin, 403, ''
            GET,    /guards/closed/attribute, admin, 403, ''
            GET,    /guards/closed/value,     admin, 403, ''
            GET,    /options/wrapped,         user,  200, after
            GET,    /options/when,            user,  200, ''
            POST,   /options/when,            user,  200, when
            GET,    /fallbacks/a/x,           user,  404, fallback
            GET,    /settings/EUR/2,          user,  200, loud
            GET,    /yaml/staff/all,          user,  200, a b
            GET,    /yaml/staff/some,         user,  200, b
            GET,    /yaml/staff/open,         user,  200, ''
            POST,   /yaml/any,                user,  200, when
            DELETE, /yaml/photos/3,           user,  403, ''
            DELETE, /yaml/photos/3,           admin, 200, ''
            """)
    void guardsAndRunsMiddleware(String method, String path, String caller, int status, String stamps)
            throws Exception {
        String basic = Base64.getEncoder().encodeToString((caller + ":" + caller).getBytes(StandardCharsets.UTF_8));
        HttpResponse<String> response = send(method, path, "Authorization", "Basic " + basic);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(String.join(" ", response.headers().allValues("X-Stamp"))).isEqualTo(stamps);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /options/cors/a, https://a.example,     Access-Control-Allow-Origin,      https://a.example
            /options/cors/b, https://b.example,     Access-Control-Allow-Origin,      https://b.example
            /yaml/shared,    https://a.example,     Access-Control-Max-Age,           1800
            /yaml/shared,    https://www.b.example, Access-Control-Allow-Credentials, true
            /yaml/shared,    https://a.example,     Access-Control-Expose-Headers,    X-Out
            """)
    void answersPreflights(String path, String origin, String header, String value) throws Exception {
        HttpResponse<String> response = send("OPTIONS", path, "Origin", origin, "Access-Control-Request-Method", "GET");
        assertThat(response.headers().firstValue(header)).contains(value);
    }

    @Test
    void showsALambdaItsRequest() throws Exception {
        assertThat(send("GET", "/handlers/request/7?q=x", "X-In", "y", "Cookie", "c=z")
                        .body())
                .isEqualTo("[7, 8, x, y, z, null, false, false, true, /, /users/2, 7, {id=7}, true, true]");
    }

    @Test
    void throttles() throws Exception {
        assertThat(send("GET", "/options/limited").statusCode()).isEqualTo(200);
        assertThat(send("GET", "/options/limited").statusCode()).isEqualTo(429);
    }

    @Test
    void publishesEvents() throws Exception {
        send("GET", "/users/41");
        send("GET", "/fallbacks/b/41");
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(events.seen)
                        .contains(
                                "before /users/41 true",
                                "after /users/41 true 200 null",
                                "GET /users/:id",
                                "failed /fallbacks/b/41 NOT_FOUND_ERROR"));
    }

    private HttpResponse<String> send(String method, String path, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofSeconds(60))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(method.equals("POST") ? "[4,5]" : ""));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
