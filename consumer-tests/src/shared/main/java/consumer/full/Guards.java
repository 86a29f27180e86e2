package consumer.full;

import static dev.beacon.Handler.to;

import dev.beacon.Routes;
import dev.beacon.security.BeaconSecurity;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What needs the optional libraries. */
@Configuration
@EnableMethodSecurity
class Guards {

    @Bean
    Routes guardedRoutes() {
        return router -> {
            router.get("/admin", request -> "admin").withAuth("hasRole('ADMIN')");
            router.get("/users/:name", request -> "you").withAuth("#name == authentication.name");
            router.get("/reports/{year:int}", to(Reports::show)).withName("report");
            router.get("/limited", request -> "ok").withMiddleware("throttle:2/1h");
            router.get("/members/welcome", request -> "welcome").withoutAuth();
            router.get("/members/list", request -> "members");
            router.get("/files/*rest", request -> "file");
            router.get("/Mixed/:name", request -> "mixed");
            router.group("/lost", lost -> lost.otherwise(request -> "fallback"));
            router.get("/actuator/:page", request -> "not the Actuator").withoutAuth();
        };
    }

    @Bean
    SecurityFilterChain filters(HttpSecurity http) throws Exception {
        return http.csrf(csrf -> csrf.disable())
                .cors(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.publicRoutes())
                        .permitAll()
                        .requestMatchers("/members/list", "/members/welcome", "/actuator/**")
                        .authenticated()
                        .requestMatchers(
                                "/files/{*rest}", "/Mixed/{name:[a-z]+}.txt", "/lost/{*rest}", "/annotated/{*rest}")
                        .hasRole("ADMIN")
                        .anyRequest()
                        .permitAll())
                .build();
    }

    @RestController
    static class AnnotatedFiles {

        @GetMapping("/annotated/{*rest}")
        String file() {
            return "file";
        }
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("ada").password("{noop}secret").roles("ADMIN").build(),
                User.withUsername("bob").password("{noop}secret").roles("USER").build());
    }
}
