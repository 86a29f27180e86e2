package dev.beacon.demo;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.provisioning.UserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfException;

/** Spring Security signs callers in. Who may call what is said on the routes. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    @Bean
    SecurityFilterChain filterChain(HttpSecurity http) {
        // This leaves the explorer and Swagger UI open too, which suits only a demo on loopback.
        return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .formLogin(form -> form.loginPage("/login"))
                .logout(logout -> logout.logoutSuccessUrl("/"))
                .exceptionHandling(errors -> errors.accessDeniedHandler(SecurityConfiguration::refuse))
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    /** A form whose session has ended fails the CSRF check. Its user is asked to sign in again. */
    private static void refuse(HttpServletRequest request, HttpServletResponse response, AccessDeniedException denial)
            throws IOException {
        boolean isStranger = SecurityContextHolder.getContext().getAuthentication() == null
                && request.getHeader(HttpHeaders.AUTHORIZATION) == null;
        if (denial instanceof CsrfException && isStranger) {
            response.sendRedirect(request.getContextPath() + "/login?expired");
        } else {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
        }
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
