package dev.beacon.security;

import static dev.beacon.security.BeaconSecurity.named;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.testing.TestApp;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.security.web.util.matcher.RequestMatchers;

/** A matcher that names no route fails the start, wherever in a filter chain it stands. */
class StaleNamesTests {

    static class Chain {

        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.securityMatcher(RequestMatchers.not(named("chain")))
                    .authorizeHttpRequests(requests ->
                            requests.requestMatchers(named("hooks.*", "rule")).permitAll())
                    .csrf(csrf -> csrf.ignoringRequestMatchers(named("webhooks.*")))
                    .exceptionHandling(errors -> errors.defaultAuthenticationEntryPointFor(
                                    new HttpStatusEntryPoint(HttpStatus.GONE), named("entry"))
                            .defaultAuthenticationEntryPointFor(
                                    new HttpStatusEntryPoint(HttpStatus.GONE), named("hooks.push")))
                    .logout(logout -> logout.logoutRequestMatcher(named("hooks.pusj")))
                    .build();
        }

        @Bean
        WebSecurityCustomizer ignoring() {
            return web -> web.ignoring().requestMatchers(named("ignored"));
        }
    }

    @Test
    void eachStaleNameIsAMistakeOnItsOwnLine() {
        InvalidRoutesException failure = TestApp.with(Chain.class)
                .security()
                .routes(router -> router.post("/hooks/push", request -> "").withName("hooks.push"))
                .failure();

        assertThat(failure.getMistakes())
                .map(RouteMistake::problem)
                .containsExactlyElementsOf(Stream.of("chain", "rule", "webhooks.*", "entry", "hooks.pusj", "ignored")
                        .map("BeaconSecurity.named('%s') fits no route's name."::formatted)
                        .toList());
        assertThat(failure.getMistakes())
                .map(RouteMistake::source)
                .doesNotHaveDuplicates()
                .allMatch(source -> source.file().equals("StaleNamesTests.java"));
        assertThat(failure).hasMessageContaining("Did you mean 'hooks.push'?");
    }
}
