package consumer.boot3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Spring 6 can serve {@code /admin/} as {@code /admin}. No guard is lost to that slash. */
class AntPatternTests {

    @Test
    void aTrailingSlashMeetsTheUrlRuleAndTheChecks() throws Exception {
        try (ConfigurableApplicationContext site = SpringApplication.run(
                Site.class,
                "--server.port=0",
                "--spring.config.name=none",
                "--spring.mvc.pathmatch.matching-strategy=ant_path_matcher")) {
            String root = "http://127.0.0.1:" + site.getEnvironment().getProperty("local.server.port");
            for (String path : List.of("/admin", "/admin/", "/ledger/", "/audit/", "/own")) {
                assertThat(status(root + path)).as(path).isEqualTo(401);
            }
            assertThat(status(root + "/open/")).isEqualTo(200);
            assertThat(status(root + "/own/")).isEqualTo(308);
        }
    }

    private static int status(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), BodyHandlers.discarding())
                .statusCode();
    }

    /** An inner class, so that the shop's component scan passes it by. */
    @RestController
    class Pages {

        @GetMapping({"/admin", "/open"})
        String page() {
            return "page";
        }

        @GetMapping("/ledger")
        String ledger() {
            return "ledger";
        }

        @GetMapping("/audit")
        String audit() {
            return "audit";
        }
    }

    /** An application of its own. It is no component, so the shared one does not find it. */
    @EnableAutoConfiguration
    static class Site implements WebMvcConfigurer {

        @Override
        @SuppressWarnings({"deprecation", "removal"})
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setUseTrailingSlashMatch(true);
        }

        @Bean
        Pages pages() {
            return new AntPatternTests().new Pages();
        }

        @Bean
        Routes routes() {
            return router -> {
                router.mount(Pages.class).action("ledger", ledger -> ledger.withAuth());
                router.when("/audit", "auth");
                router.get("/own", request -> "own");
            };
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin", "/own")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
