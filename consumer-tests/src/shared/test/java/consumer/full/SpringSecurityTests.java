package consumer.full;

import static consumer.Server.context;
import static consumer.Server.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import consumer.Server.Answer;
import dev.beacon.Routes;
import dev.beacon.security.BeaconSecurity;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.web.cors.CorsConfiguration;

/** What Spring Security 6 and 7 do in different ways. */
class SpringSecurityTests {

    @Test
    void aLinkIsAllowedWhereItsRouteIsPublic() {
        Authentication anonymous = new AnonymousAuthenticationToken(
                "key", "anonymous", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
        WebInvocationPrivilegeEvaluator links = context.getBean(WebInvocationPrivilegeEvaluator.class);
        assertTrue(links.isAllowed("/shop", "/members/welcome", "GET", anonymous));
        assertTrue(links.isAllowed("/actuator/other", anonymous));
        assertFalse(links.isAllowed("/shop", "/members/list", "GET", anonymous));
        assertFalse(links.isAllowed("/actuator/health", anonymous));
    }

    @Test
    void theManualsChainLetsPreflightsAndMissesThrough() throws Exception {
        try (ConfigurableApplicationContext site =
                SpringApplication.run(Site.class, "--server.port=0", "--spring.config.name=none")) {
            String root = "http://127.0.0.1:" + site.getEnvironment().getProperty("local.server.port");
            send(request(root + "/nothing")).is(401);
            send(request(root + "/about/")).is(308);
            send(request(root + "/actuator/health")).is(401);
            send(request(root + "/account")).is(401);
            send(request(root + "/account")
                            .method("OPTIONS", BodyPublishers.noBody())
                            .headers("Origin", "https://shop.test", "Access-Control-Request-Method", "GET"))
                    .is(200)
                    .has("Access-Control-Allow-Origin", "https://shop.test");
        }
    }

    @Test
    void aDenialIsAnEvent() throws Exception {
        List<String> denied = new CopyOnWriteArrayList<>();
        ApplicationListener<ApplicationEvent> listener = event -> {
            if (event instanceof AuthorizationDeniedEvent<?> denial
                    && denial.getObject() instanceof HttpServletRequest request) {
                denied.add(request.getRequestURI());
            }
        };
        ConfigurableApplicationContext application = (ConfigurableApplicationContext) context;
        application.addApplicationListener(listener);
        try {
            get("/members/list").is(401);
            get("/admin").is(401);
        } finally {
            application.removeApplicationListener(listener);
        }
        assertEquals(List.of("/shop/members/list", "/shop/admin"), denied);
    }

    private static HttpRequest.Builder request(String url) {
        return HttpRequest.newBuilder(URI.create(url)).timeout(Duration.ofSeconds(60));
    }

    private static Answer send(HttpRequest.Builder request) throws Exception {
        return new Answer(HttpClient.newHttpClient().send(request.build(), BodyHandlers.ofString()));
    }

    /** An application of its own. It is no component, so the shared one does not find it. */
    @EnableAutoConfiguration
    static class Site {

        @Bean
        Routes routes() {
            CorsConfiguration cors = new CorsConfiguration();
            cors.addAllowedOrigin("https://shop.test");
            return router -> {
                router.get("/about", request -> "About").withoutAuth();
                router.get("/account", request -> "Yours").withAuth().withCors(cors);
                router.otherwise(request -> "Lost").withoutAuth();
            };
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses())
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .cors(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
