package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The report points at likely mistakes, and is quiet about what is plainly meant. No route is declared. */
class LikelyMistakesTests {

    @RestController
    static class Posts {

        @GetMapping("/posts/{slug}")
        void show() {}

        @GetMapping("/posts/mine")
        void mine() {}

        /** Has a rule of its own. */
        @GetMapping("/posts/latest")
        void latest() {}

        /** Open through a rule for all below a path. */
        @GetMapping({"/help/{topic}", "/help/index"})
        void help() {}

        @PostMapping("/login")
        void signIn() {}

        /** Leaves its POST to the filter. */
        @RequestMapping("/login")
        void loginPage() {}
    }

    @RestController
    static class Accounts {

        @PreAuthorize("hasRole('ADMIN')")
        @GetMapping("/accounts")
        void index() {}

        @DeleteMapping("/accounts/{id}")
        void delete() {}

        @PreAuthorize("permitAll")
        @GetMapping("/accounts/count")
        void count() {}

        /** Has a rule of its own. */
        @PostMapping("/accounts/register")
        void register() {}
    }

    /** More may read than write. */
    @RestController
    static class Books {

        @GetMapping("/books")
        void index() {}

        @PreAuthorize("hasRole('ADMIN')")
        @PostMapping("/books")
        void add() {}
    }

    @EnableMethodSecurity
    static class Rules {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .formLogin(form -> form.loginPage("/login"))
                    .authorizeHttpRequests(requests -> requests.requestMatchers(
                                    "/posts/latest", "/posts/{slug}", "/help/**", "/accounts/register", "/login")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    @Test
    void findsThreeKinds() {
        try (TestApp app = TestApp.with(Rules.class, Users.class, Posts.class, Accounts.class, Books.class)
                .security()
                .start()) {
            assertThat(Reports.of(app).findings())
                    .containsExactly(
                            "DELETE /accounts/{id} (Accounts::delete) has no security annotation, and lets more callers in than its class's handlers that have one.",
                            "GET /posts/mine (Posts::mine) is open only through the URL rule for /posts/{slug}. If that is meant, give its path a rule too.",
                            "POST /login (Posts::signIn) never gets a POST: Spring Security's UsernamePasswordAuthenticationFilter answers first.");
            assertThat(app.send("DELETE", "/accounts/7", "", Users.as("user")).status())
                    .isEqualTo(200);
            assertThat(app.get("/posts/mine").status()).isEqualTo(200);
            assertThat(app.send("POST", "/login?username=user&password=pw", "").status())
                    .isEqualTo(302);
        }
    }
}
