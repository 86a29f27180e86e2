package dev.beacon.demo;

import dev.beacon.security.BeaconSecurity;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.provisioning.UserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;

/** Spring Security signs callers in. Who may call a route is said on the route. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    // spotless:off
    @Bean
    SecurityFilterChain filterChain(HttpSecurity http) {
        return http
                .authorizeHttpRequests(requests -> requests
                        // The application's own rules come first. An open explorer suits only a demo on loopback.
                        .requestMatchers("/actuator/beacon/**").permitAll()
                        .requestMatchers("/actuator/**").hasRole("ADMIN")
                        // Then Beacon's matchers. The holder of a shared link needs no account.
                        .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.named("shared")).permitAll()
                        .requestMatchers(BeaconSecurity.anyRoute()).authenticated()
                        // Static files, Swagger UI and the 404 page. A private site says authenticated() here.
                        .anyRequest().permitAll())
                .formLogin(form -> form.loginPage("/login"))
                .httpBasic(basic -> basic.authenticationEntryPoint(Refusals::askToSignIn))
                .logout(logout -> logout.logoutSuccessUrl("/"))
                .requestCache(cache -> cache.requestCache(pagesOnly()))
                .exceptionHandling(errors -> errors
                        .authenticationEntryPoint(Refusals::askToSignIn)
                        .accessDeniedHandler(Refusals::deny))
                .build();
    }
    // spotless:on

    /** Signing in leads on to the page that was refused, never to what a script asked for. */
    private static HttpSessionRequestCache pagesOnly() {
        HttpSessionRequestCache cache = new HttpSessionRequestCache();
        cache.setRequestMatcher(request -> request.getMethod().equals("GET") && Refusals.wantsPage(request));
        return cache;
    }

    /** Two accounts for trying things out. Each one's password is its name. */
    @Bean
    UserDetailsManager demoAccounts() {
        return new InMemoryUserDetailsManager(
                User.withUsername("user").password("{noop}user").roles("USER").build(),
                User.withUsername("admin")
                        .password("{noop}admin")
                        .roles("USER", "ADMIN")
                        .build());
    }
}
