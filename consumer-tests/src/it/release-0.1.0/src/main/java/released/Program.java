package released;

import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
public class Program {

    @Bean
    RouterDsl injected(RouterDsl router) {
        return router.get("/injected", request -> "injected");
    }

    @Bean
    MiddlewareFactory stamp() {
        return arguments -> Middleware.before(request -> {
            request.servletResponse().addHeader("X-Stamp", arguments.get(0));
            return null;
        });
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.publicRoutes())
                        .permitAll()
                        .requestMatchers(
                                BeaconSecurity.named("closed.*"),
                                BeaconSecurity.withAttribute("closed"),
                                BeaconSecurity.withAttribute("level", 9))
                        .denyAll()
                        .anyRequest()
                        .permitAll())
                .csrf(csrf -> csrf.ignoringRequestMatchers(BeaconSecurity.anyRoute()))
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("user").password("{noop}user").roles("USER").build(),
                User.withUsername("admin")
                        .password("{noop}admin")
                        .roles("ADMIN")
                        .build());
    }
}
