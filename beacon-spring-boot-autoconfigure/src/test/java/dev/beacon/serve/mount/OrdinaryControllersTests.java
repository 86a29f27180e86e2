package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.security.Users;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

/** Behind the security matchers, each option holds for a mounted method, in place or moved, however MVC is set up. */
class OrdinaryControllersTests {

    private static final String ADMIN = Users.as("admin");

    @ParameterizedTest
    @ValueSource(strings = {"", "/v2"})
    void belowAContextPathAndAServletPath(String move) {
        try (TestApp app = application(move, Chain.class)
                .properties("server.servlet.context-path=/shop", "spring.mvc.servlet.path=/app")
                .start()) {
            assertServed(app, "/shop/app" + move);
            assertThat(app.get("/shop/app" + move + "/files/7/a.txt", ADMIN).body())
                    .isEqualTo(move + "/files/{id:\\d+}/*.txt");
        }
    }

    @Test
    void inAnApplicationThatExtendsWebMvcConfigurationSupport() {
        try (TestApp app = application("", Support.class).start()) {
            assertServed(app, "");

            Response refused = app.get("/later", "Accept: text/html");
            Response signedIn = app.send(
                    "POST",
                    "/login",
                    "username=admin&password=pw",
                    session(refused),
                    "Content-Type: application/x-www-form-urlencoded");
            assertThat(signedIn.header("Location")).endsWith("/later?continue");
            assertThat(app.get("/later?continue", session(signedIn)).body()).isEqualTo("later");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/v2"})
    void withSpringsMappingBehindAnInterfaceProxy(String move) {
        try (TestApp app = application(move, MappingProxy.class).start()) {
            assertServed(app, move);
            assertThat(app.get("/scoped", ADMIN).status()).isEqualTo(move.isEmpty() ? 200 : 404);
        }
    }

    private static String session(Response response) {
        return "Cookie: " + response.header("Set-Cookie").split(";", -1)[0];
    }

    private static TestApp.Builder application(String move, Class<?> configuration) {
        return TestApp.with(Users.class, Chain.class, configuration, PerRequest.class, Pages.class)
                .security()
                .properties("beacon.base-url=http://localhost", "beacon.signing.keys=" + "k".repeat(32))
                .routes(router -> router.group(move, OrdinaryControllersTests::mount));
    }

    private static void mount(RouterDsl router) {
        router.mount(PerRequest.class).withAuth("hasRole('ADMIN')");
        router.mount(Pages.class)
                .except("offer")
                .action(
                        "doc",
                        doc -> doc.withBinding(
                                "doc", request -> request.param("doc").equals("1") ? new Doc("found") : null))
                .action("locale", locale -> locale.withLocale("language"))
                .action("secure", secure -> secure.withSecure(true))
                .action("once", once -> once.withMiddleware("throttle:1/1h"))
                .withAuth("hasRole('ADMIN')");
        router.mount(Pages.class).only("offer").withMiddleware("signed");
    }

    private static void assertServed(TestApp app, String base) {
        Map.of("/scoped", "scoped", "/later", "later", "/docs/1", "found", "/in/de", "de")
                .forEach((path, body) -> {
                    assertThat(app.get(base + path).status()).as(path).isEqualTo(401);
                    assertThat(app.get(base + path, Users.as("user")).status())
                            .as(path)
                            .isEqualTo(403);
                    assertThat(app.get(base + path, ADMIN).body()).isEqualTo(body);
                });
        assertThat(List.of("/docs/2", "/secure", "/once", "/once"))
                .map(path -> app.get(base + path, ADMIN).status())
                .containsExactly(404, 403, 200, 429);

        String upload = "--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\nabc\r\n--x--\r\n";
        assertThat(app.send("POST", base + "/upload", upload, "Content-Type: multipart/form-data; boundary=x", ADMIN)
                        .body())
                .isEqualTo("3 bytes");

        String link = app.router().signedUrl("offer", Map.of(), Duration.ofHours(1));
        String offer = base + link.substring(link.indexOf("/offer"));
        assertThat(app.get(offer + "&utm_source=mail").body()).isEqualTo("offer");
        assertThat(app.get(offer + "&price=0").status()).isEqualTo(403);
    }

    record Doc(String title) {}

    @RestController
    @Scope("request")
    static class PerRequest {
        @GetMapping("/scoped")
        String scoped() {
            return "scoped";
        }
    }

    @RestController
    @Lazy
    static class Pages {
        @GetMapping("/later")
        Callable<String> later() {
            return () -> "later";
        }

        @GetMapping("/docs/{doc}")
        String doc(RouteRequest request) {
            return request.param("doc", Doc.class).title();
        }

        @GetMapping("/in/{language}")
        String locale(Locale locale) {
            return locale.toString();
        }

        @GetMapping("/secure")
        void secure() {}

        @GetMapping("/once")
        void once() {}

        @GetMapping(path = "/offer", name = "offer")
        String offer() {
            return "offer";
        }

        @PostMapping("/upload")
        String upload(@RequestParam MultipartFile file) {
            return file.getSize() + " bytes";
        }

        @GetMapping("/files/{id:\\d+}/*.txt")
        Object pattern(HttpServletRequest request) {
            return request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Support extends WebMvcConfigurationSupport {}

    static class MappingProxy implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return name.equals("requestMappingHandlerMapping") ? new ProxyFactory(bean).getProxy() : bean;
        }
    }

    static class Chain {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(BeaconSecurity.anyRoute(), BeaconSecurity.misses())
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }
}
