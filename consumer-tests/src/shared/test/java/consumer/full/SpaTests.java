package consumer.full;

import consumer.Server.Answer;
import dev.beacon.Routes;
import dev.beacon.security.BeaconSecurity;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** A public spa reads the filter chain's rules, whose matchers differ between versions of Spring Security. */
class SpaTests {

    @Test
    void aStrangerGetsThePageAndItsScriptAndNothingElse() throws Exception {
        try (ConfigurableApplicationContext site =
                SpringApplication.run(Site.class, "--server.port=0", "--spring.config.name=none")) {
            get(site, "/").is(200, "<title>App");
            get(site, "/orders/7").is(200, "<title>App");
            get(site, "/app/main.js").is(200, "The application");
            get(site, "/internal").is(200, "<title>App");
            get(site, "/site.css").is(401);
            get(site, "/admin/users").is(401);
        }
    }

    private static Answer get(ConfigurableApplicationContext site, String path) throws Exception {
        URI url = URI.create("http://127.0.0.1:" + site.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest request =
                HttpRequest.newBuilder(url).header("Accept", "text/html").build();
        return new Answer(HttpClient.newHttpClient().send(request, BodyHandlers.ofString()));
    }

    @EnableAutoConfiguration
    static class Site {

        @Bean
        Routes routes() {
            return router -> router.spa("/", "/app/index.html").withoutAuth();
        }

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.publicRoutes())
                            .permitAll()
                            .requestMatchers("/admin/**")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        Filter internal() {
            return (request, response, chain) -> {
                if (((HttpServletRequest) request).getRequestURI().equals("/internal")) {
                    response.getWriter().write("Secret");
                } else {
                    chain.doFilter(request, response);
                }
            };
        }
    }
}
