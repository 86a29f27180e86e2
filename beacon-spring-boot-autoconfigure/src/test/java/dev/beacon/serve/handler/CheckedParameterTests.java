package dev.beacon.serve.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** In a mounted method a field beats the path, as in Spring, but never where a check has decided on the path. */
class CheckedParameterTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        String rules = Rules.class.getName();
        app = TestApp.with(Docs.class, Open.class)
                .security()
                .routes(all -> all.group(router -> {
                            router.group("/expression", in -> in.mount(Docs.class))
                                    .withAuth("#owner == 'user'");
                            router.group("/request", in -> in.mount(Docs.class)).withAuth("request.requestURI != null");
                            router.group("/method", in -> in.mount(Docs.class)).withAuth(rules + "::owns");
                            router.group("/lambda", in -> in.mount(Docs.class))
                                    .withAuth(request -> request.param("owner").equals("user"));
                            router.group("/blind", in -> in.mount(Docs.class)).withAuth("isAnonymous()");
                            router.group("/other", in -> in.mount(Docs.class)).withAuth(rules + "::always");
                        })
                        .withoutAuth())
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /expression/docs/user?owner=admin           | 400 |
            /expression/docs/user?Owner=admin           | 400 |
            /expression/docs/user?owner%5B%5D=admin     | 400 |
            /expression/docs/user?owner=user&owner=user | 400 |
            /expression/bare/user?owner=admin           | 400 |
            /request/docs/user?owner=admin              | 400 |
            /method/docs/user?owner=admin               | 400 |
            /lambda/docs/user?owner=admin               | 400 |
            /expression/docs/user?text=a                | 200 | user
            /expression/docs/user?owner=user            | 200 | user
            /expression/give/user?owner=admin&note=a    | 200 | admin a
            /blind/docs/user?owner=admin                | 200 | admin
            /other/docs/user?owner=admin                | 200 | admin
            """)
    void aFieldThatContradictsACheckedParameterIsRefused(String target, int status, String body) {
        Response response = app.send("POST", target, "");
        assertThat(response.status()).isEqualTo(status);
        if (body != null) {
            assertThat(response.body()).isEqualTo(body);
        }
    }

    @Test
    void soIsAFormField() {
        String form = "Content-Type: application/x-www-form-urlencoded";
        assertThat(app.send("POST", "/expression/docs/user", "owner=admin", form)
                        .status())
                .isEqualTo(400);
    }

    record Doc(String owner, String text) {}

    @RestController
    static class Docs {

        @PostMapping("/docs/{owner}")
        String save(Doc doc) {
            return doc.owner();
        }

        @PostMapping("/bare/{owner}")
        String bare(String owner) {
            return owner;
        }

        @PostMapping("/give/{owner}")
        String give(@RequestParam("owner") String next, String note) {
            return next + " " + note;
        }
    }

    static class Rules {

        static boolean owns(String owner) {
            return owner.equals("user");
        }

        static boolean always() {
            return true;
        }
    }

    static class Open {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable()).build();
        }
    }
}
