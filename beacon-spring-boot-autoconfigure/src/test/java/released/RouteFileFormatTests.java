package released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.Router;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/**
 * A route file and settings that were written for 0.1.0, with each of its keys, still mean the same. Never edit the
 * files in {@code formats/1}. They name this package and its classes.
 */
class RouteFileFormatTests {

    @AutoConfigurationPackage
    static class Program {

        @Bean
        MiddlewareFactory stamp() {
            return arguments -> Middleware.before(request -> {
                request.servletResponse().addHeader("X-Stamp", arguments.get(0));
                return null;
            });
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("user")
                            .password("{noop}user")
                            .roles("USER")
                            .build(),
                    User.withUsername("admin")
                            .password("{noop}admin")
                            .roles("ADMIN")
                            .build());
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Program.class, Reports.class)
                .security()
                .properties(
                        "spring.config.location=classpath:formats/1/application.yml",
                        "spring.thymeleaf.prefix=classpath:formats/templates/",
                        "beacon.files=classpath:formats/1/routes.yml")
                .routes(router -> router.get("/", request -> "home").withName("home"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET      | /settings/EUR/2                 | 200 | {code=EUR, page=2}
            GET      | /settings/EUR/x                 | 404 |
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
            GET      | /yaml/links                     | 200 | the links
            GET      | /yaml/pay                       | 403 |
            GET      | /yaml/photos/3                  | 200 | show 3
            GET      | /yaml/photos/3/edit             | 404 |
            GET      | /yaml/albums                    | 200 | index
            GET      | /yaml/tools/get-users           | 200 | users
            GET      | /yaml/do/contacts               | 200 | contacts
            GET      | /yaml/reports/3                 | 200 | report 3
            GET      | /yaml/staff/all                 | 401 |
            GET      | /yaml/staff/open                | 200 |
            GET      | /reports/3                      | 404 |
            GET      | /yaml/on/                       | 308 |
            """)
    void answers(String method, String path, int status, String text) {
        Response response = app.send(method, path, null);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.body()).contains(Objects.requireNonNullElse(text, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})
    void servesEachVerb(String method) {
        assertThat(app.send(method, "/yaml/verbs", null).body()).isEqualTo("/yaml/verbs {}");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /settings/EUR/2,          user,  200, loud
            GET,    /yaml/staff/all,          user,  200, 'a, b'
            GET,    /yaml/staff/some,         user,  200, b
            GET,    /yaml/staff/open,         user,  200, ''
            POST,   /yaml/any,                user,  200, when
            DELETE, /yaml/photos/3,           user,  403, ''
            DELETE, /yaml/photos/3,           admin, 200, ''
            """)
    void guardsAndRunsMiddleware(String method, String path, String caller, int status, String stamps) {
        Response response = app.send(
                method, path, null, "Authorization: Basic " + HttpHeaders.encodeBasicAuth(caller, caller, null));

        assertThat(response.status()).isEqualTo(status);
        assertThat(Objects.requireNonNullElse(response.header("X-Stamp"), "")).isEqualTo(stamps);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /yaml/shared,    https://a.example,     Access-Control-Max-Age,           1800
            /yaml/shared,    https://www.b.example, Access-Control-Allow-Credentials, true
            /yaml/shared,    https://a.example,     Access-Control-Expose-Headers,    X-Out
            """)
    void answersPreflights(String path, String origin, String header, String value) {
        Response response = app.send("OPTIONS", path, null, "Origin: " + origin, "Access-Control-Request-Method: GET");

        assertThat(response.header(header)).isEqualTo(value);
    }

    @Test
    void keepsNamesAttributesDomainsAndSettings() {
        Router router = app.router();

        assertThat(router.getRoute("yaml.archive").getAttributes())
                .isEqualTo(Map.of("level", 3, "open", true, "file", "read", "settings", "read"));
        assertThat(router.absoluteUrl("yaml.photos.show", Map.of("id", 3)))
                .isEqualTo("https://shop.example/yaml/photos/3");
        assertThat(router.go("http://acme.yaml.example/thepage.html").getParams())
                .containsEntry("shop", "acme");
        assertThat(router.go("PROPFIND", "/yaml/dav").isFound()).isTrue();
        assertThat(router.go("HEAD", "/yaml/verbs").getRoute().getMethods()).containsExactly("HEAD");
        assertThat(router.go("/yaml/files/" + "a".repeat(200)).isFound()).isFalse();
    }
}
