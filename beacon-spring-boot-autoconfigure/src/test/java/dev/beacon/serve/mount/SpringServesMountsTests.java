package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.beacon.RouteMatch;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Spring's own mappings, interceptors and adapters go on serving a mounted method, with its guards attached. */
class SpringServesMountsTests {

    private static final String HERE = "dev.beacon.serve.mount";
    private static final List<String> seen = new CopyOnWriteArrayList<>();

    @AutoClose
    static final TestApp app = TestApp.with(Pages.class, Parts.class)
            .actuator()
            .routes(router -> {
                router.mountPackage(HERE)
                        .withAuth(request -> request.query("refuse") == null)
                        .withMiddleware(new Noting("middleware"))
                        .withCors("https://app.example");
                router.get("/own/:page", request -> "route");
            })
            .start();

    @Test
    void aSecondServletPublishesNeitherControllersNorRoutes() {
        assertThat(app.get("/partners/admin").status()).isEqualTo(404);
        assertThat(app.get("/partners/own/a").status()).isEqualTo(404);
    }

    @Test
    void aPackagesCheckFollowsItsControllersIntoASecondServlet() {
        assertThat(app.get("/partners/offers/7").body()).isEqualTo("offer 7 of {id=7}");
        assertThat(app.get("/partners/offers/7?refuse").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin", "/own/a"})
    void interceptorsSeeAPlainHandlerMethod(String path) {
        assertThat(app.get(path).status()).isEqualTo(200);
        assertThat(app.get(path + "?stranger").status()).isEqualTo(401);
    }

    @Test
    void anAsyncResultKeepsWhatItsMethodProduces() {
        Response response = app.get("/later?text=%3Cb%3E", "Accept: text/html,*/*;q=0.8");

        assertThat(response.body()).isEqualTo("<b>");
        assertThat(response.header("Content-Type")).startsWith("application/json");
    }

    @Test
    void anEarlierMappingAndAdapterComeFirst() {
        assertThat(app.get("/shadowed").status()).isEqualTo(410);
        assertThat(app.get("/adapted").body()).isEqualTo("earlier adapter");
        assertThat(app.get("/adapted?refuse").status()).isEqualTo(403);
    }

    @Test
    void mappingsThatComeAndGoCount() throws Exception {
        RequestMappingHandlerMapping spring =
                app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
        RequestMappingInfo mapping = RequestMappingInfo.paths("/own/special")
                .options(spring.getBuilderConfiguration())
                .build();
        assertThat(app.get("/own/special").body()).isEqualTo("route");

        spring.registerMapping(mapping, app.context().getBean(Pages.class), Pages.class.getDeclaredMethod("unmapped"));
        assertThat(app.get("/own/special").body()).isEqualTo("registered");
        assertThat(app.get("/own/special?refuse").status()).isEqualTo(403);

        spring.unregisterMapping(mapping);
        assertThat(app.get("/own/special").body()).isEqualTo("route");
    }

    @Test
    void withCorsReachesSpringsMapping() {
        String origin = "Origin: https://app.example";
        Response preflight = app.send("OPTIONS", "/admin", null, origin, "Access-Control-Request-Method: GET");

        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(app.get("/admin", origin).header("Access-Control-Allow-Origin"))
                .isEqualTo("https://app.example");
        assertThat(app.get("/admin", "Origin: https://other.example").status()).isEqualTo(403);
    }

    @Test
    void middlewareRunsInsideTheApplicationsInterceptors() {
        app.get("/admin?note");

        await().until(() -> seen.size() == 4);
        assertThat(seen).containsExactly("interceptor", "middleware", "middleware done", "interceptor done");
    }

    @Test
    void aCustomConditionCannotMove() {
        assertThat(TestApp.with(Pages.class, CustomConditions.class)
                        .routes(router ->
                                router.group("/v2", v2 -> v2.mount(Pages.class).only("admin")))
                        .failure())
                .hasMessageContaining("Pages::admin has a custom request condition");
    }

    record Noting(String name) implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (request.getParameter("note") != null) {
                seen.add(name);
            }
            boolean refuses = handler.getClass().isAssignableFrom(HandlerMethod.class)
                    && request.getParameter("stranger") != null;
            response.setStatus(refuses ? 401 : 200);
            return !refuses;
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
            if (request.getParameter("note") != null) {
                seen.add(name + " done");
            }
        }
    }

    @RestController
    static class Pages {
        @GetMapping({"/admin", "/shadowed"})
        String admin() {
            return "admin";
        }

        @GetMapping("/adapted")
        String adapted() {
            return "method";
        }

        @GetMapping(path = "/later", produces = "application/json")
        Callable<String> later(@RequestParam String text) {
            return () -> text;
        }

        String unmapped() {
            return "registered";
        }
    }

    @RestController
    static class Offers {
        @GetMapping("/offers/{id}")
        String offer(@PathVariable String id, HttpServletRequest request) {
            return "offer " + id + " of " + RouteMatch.of(request).orElseThrow().getParams();
        }
    }

    @EnableWebMvc
    static class Partners {}

    static class Parts implements WebMvcConfigurer {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new Noting("interceptor")).excludePathPatterns("/error");
        }

        @Bean
        ServletRegistrationBean<DispatcherServlet> partners() {
            AnnotationConfigWebApplicationContext own = new AnnotationConfigWebApplicationContext();
            own.register(Partners.class, Offers.class);
            var servlet = new ServletRegistrationBean<>(new DispatcherServlet(own), "/partners/*");
            servlet.setName("partners");
            return servlet;
        }

        @Bean
        SimpleUrlHandlerMapping earlierMapping() {
            ParameterizableViewController gone = new ParameterizableViewController();
            gone.setStatusCode(HttpStatus.GONE);
            gone.setStatusOnly(true);
            return new SimpleUrlHandlerMapping(Map.of("/shadowed", gone), 0);
        }

        @Bean
        RequestMappingHandlerAdapter earlierAdapter() {
            RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter() {
                @Override
                protected boolean supportsInternal(HandlerMethod method) {
                    return method.getMethod().getName().equals("adapted");
                }

                @Override
                protected ModelAndView handleInternal(
                        HttpServletRequest request, HttpServletResponse response, HandlerMethod method)
                        throws IOException {
                    response.getWriter().print("earlier adapter");
                    return null;
                }
            };
            adapter.setOrder(0);
            return adapter;
        }
    }

    static class CustomConditions implements WebMvcRegistrations {
        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected RequestCondition<?> getCustomMethodCondition(Method method) {
                    return new HeadersRequestCondition("X-Tenant");
                }
            };
        }
    }
}
