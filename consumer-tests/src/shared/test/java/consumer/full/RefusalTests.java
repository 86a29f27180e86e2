package consumer.full;

import consumer.Server.Answer;
import dev.beacon.Routes;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Refusals that rest on SpEL's tree and on the error dispatch, which each Spring version may treat in its own way. */
class RefusalTests {

    private static ConfigurableApplicationContext site;

    @BeforeAll
    static void start() {
        site = SpringApplication.run(Site.class, "--server.port=0", "--spring.config.name=none");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aParameterIsComparedByItsValue() throws Exception {
        for (String path : new String[] {"/open/other/", "/open/listed/", "/open/selected/"}) {
            get(path + "8").is(200);
            get(path + "007").is(401);
        }
    }

    @Test
    void aThrottleKeepsItsStatusWhereTheErrorDispatchIsRefused() throws Exception {
        get("/open/pin").is(401);
        get("/open/pin").is(429);
    }

    private static Answer get(String path) throws Exception {
        URI url = URI.create("http://127.0.0.1:" + site.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest request =
                HttpRequest.newBuilder(url).timeout(Duration.ofSeconds(60)).build();
        return new Answer(HttpClient.newHttpClient().send(request, BodyHandlers.ofString()));
    }

    /** An application of its own. It is no component, so the shared one does not find it. */
    @EnableAutoConfiguration
    static class Site {

        @Bean
        Routes routes() {
            return router -> {
                router.get("/open/other/:id", request -> "ok").withAuth("#id != 7L");
                router.get("/open/listed/:id", request -> "ok").withAuth("!{7, 9}.contains(#id)");
                router.get("/open/selected/:id", request -> "ok").withAuth("{7, 9}.?[#this == #id].empty");
                router.get("/open/pin", request -> "ok")
                        .withAuth(request -> false)
                        .withMiddleware("throttle:1/1h");
            };
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/open/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
