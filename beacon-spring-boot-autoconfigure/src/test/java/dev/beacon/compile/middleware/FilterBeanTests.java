package dev.beacon.compile.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.filter.OncePerRequestFilter;

/** A filter that is a bean, and so one that Spring Boot runs on every request. */
class FilterBeanTests {

    private static final Routes ROUTES = router -> {
        router.get("/closed", request -> "secret").withMiddleware(Closed.class);
        router.get("/open", request -> "ok");
    };

    static class Closed extends OncePerRequestFilter {

        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
            response.setStatus(403);
        }
    }

    static class Unregistered {

        @Bean
        FilterRegistrationBean<Closed> registration(Closed filter) {
            FilterRegistrationBean<Closed> registration = new FilterRegistrationBean<>(filter);
            registration.setEnabled(false);
            return registration;
        }
    }

    @Test
    void oneThatWouldSkipItsTurnOnTheRouteFailsTheStart() {
        assertThat(TestApp.with(Closed.class).routes(ROUTES).failure())
                .hasMessageContainingAll("would never run as a route's middleware", "setEnabled(false)");
    }

    @Test
    void withoutItsRegistrationItRunsOnItsRoutesAlone() {
        try (TestApp app =
                TestApp.with(Closed.class, Unregistered.class).routes(ROUTES).start()) {
            assertThat(app.get("/closed").status()).isEqualTo(403);
            assertThat(app.get("/open").status()).isEqualTo(200);
        }
    }
}
