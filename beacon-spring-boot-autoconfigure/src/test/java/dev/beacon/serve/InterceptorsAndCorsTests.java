package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** The application's own MVC settings reach routes as they reach annotated controllers. */
class InterceptorsAndCorsTests {

    private static final String ORIGIN = "Origin: https://app.example";

    @AutoClose
    static final TestApp app = TestApp.with(Settings.class, Api.class, Advice.class)
            .properties("test.origin=https://app.example")
            .routes(InterceptorsAndCorsTests::routes)
            .security()
            .start();

    static void routes(RouterDsl router) {
        router.globals().withMiddleware(Middleware.before(request -> {
            request.servletResponse().addHeader("Ran", "middleware");
            return null;
        }));
        router.get("/watched/page", to(Api::page));
        router.get("/page", to(Api::page));
        router.put("/global/item", request -> "put").withAuth(request -> false);
        router.put("/global/wider", request -> "put").withCors("https://other.example");
        router.delete("/own", request -> "deleted").withCors("https://app.example");
        router.get("/own", request -> "closed");
        router.put("/annotated", to(Api::open));
        router.get("/guarded", request -> "secret").withAuth();
        router.group("/spoken", spoken -> {
            spoken.get("/guarded", request -> "secret").withAuth();
            spoken.otherwise(RouterError.AUTH_ERROR, request -> "not for you");
        });
        router.group("/site", site -> {
            site.get("/guarded", request -> "secret").withAuth();
            site.otherwise(request -> "no such page");
        });
    }

    private static Response preflight(String path, String method, String origin) {
        return app.send("OPTIONS", path, null, origin, "Access-Control-Request-Method: " + method);
    }

    @Test
    void interceptorsRunOnceAndBeforeMiddlewareAndSeeTheMethod() {
        assertThat(app.get("/watched/page").header("Ran")).isEqualTo("bean, configured Api#page, middleware");
        assertThat(app.get("/page").header("Ran")).isEqualTo("middleware");
    }

    @Test
    void aPreflightIsMatchedByItsAnnouncedMethodAndSkipsAuthAndMiddleware() {
        Response response = preflight("/global/item", "PUT", ORIGIN);
        assertThat(response.status()).isEqualTo(200);
        assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(response.header("Ran")).isNull();
        assertThat(preflight("/global/item", "PUT", "Origin: https://evil.example")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aPreflightForAMethodThatNoRouteHasIsNoServerError() {
        assertThat(preflight("/global/item", "PATCH", ORIGIN).status()).isEqualTo(403);
    }

    @Test
    void withCorsAddsToTheApplicationsSettings() {
        assertThat(preflight("/global/wider", "PUT", ORIGIN).status()).isEqualTo(200);
        assertThat(preflight("/global/wider", "PUT", "Origin: https://other.example")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void withCorsHoldsForItsOwnRouteAlone() {
        assertThat(preflight("/own", "DELETE", ORIGIN).header("Access-Control-Allow-Methods"))
                .contains("DELETE");
        assertThat(app.send("DELETE", "/own", null, ORIGIN).header("Access-Control-Allow-Origin"))
                .isEqualTo("https://app.example");
        assertThat(preflight("/own", "GET", ORIGIN).header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void crossOriginIsReadFromClassAndMethod() {
        Response response = preflight("/annotated", "PUT", ORIGIN);
        assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(response.header("Access-Control-Allow-Methods")).isEqualTo("PUT");
        assertThat(response.header("Access-Control-Max-Age")).isEqualTo("77");
    }

    @Test
    void adviceSeesA405() {
        Response response = app.send("POST", "/page", "");
        assertThat(response.status()).isEqualTo(405);
        assertThat(response.body()).isEqualTo("try GET or HEAD or OPTIONS");
    }

    @Test
    void underSpringSecurityADenialReachesOnlyAFallbackForAuthErrors() {
        assertThat(app.get("/guarded").status()).isEqualTo(401);
        assertThat(app.get("/site/guarded").status()).isEqualTo(401);
        assertThat(app.get("/spoken/guarded").body()).isEqualTo("not for you");
    }

    @CrossOrigin(maxAge = 77)
    static class Api {

        public String page() {
            return "page";
        }

        @CrossOrigin("${test.origin}")
        public String open() {
            return "open";
        }
    }

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler
        ResponseEntity<String> wrongMethod(HttpRequestMethodNotSupportedException ex) {
            return ResponseEntity.status(405).body("try " + String.join(" or ", ex.getSupportedMethods()));
        }
    }

    static class Settings implements WebMvcConfigurer {

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            HandlerMethod method = (HandlerMethod) handler;
                            response.addHeader(
                                    "Ran",
                                    "configured " + method.getBeanType().getSimpleName() + "#"
                                            + method.getMethod().getName());
                            return true;
                        }
                    })
                    .addPathPatterns("/watched/**");
        }

        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/global/**")
                    .allowedOrigins("https://app.example")
                    .allowedMethods("PUT");
        }

        @Bean
        MappedInterceptor mappedInterceptor() {
            return new MappedInterceptor(new String[] {"/watched/**"}, new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    response.addHeader("Ran", "bean");
                    return true;
                }
            });
        }

        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.cors(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }
}
