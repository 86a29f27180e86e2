package dev.beacon.serve.mount;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.web.error.ErrorPage;
import org.springframework.boot.web.error.ErrorPageRegistrar;
import org.springframework.boot.web.error.ErrorPageRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** No handler mapping serves a mounted method around its scope's checks. */
class MountGuardTests {

    private static void mountGuarded(RouterDsl router, Class<?> type) {
        router.group(scope -> scope.mount(type)).withAuth(request -> request.query("key") != null);
    }

    @Test
    void aPathThatIsTooLongForARouteMeetsTheCheck() {
        try (TestApp app = TestApp.with(Files.class)
                .properties("beacon.max-path-length=64")
                .routes(router -> mountGuarded(router, Files.class))
                .start()) {
            assertThat(app.get("/files/a?key=1").body()).isEqualTo("file");
            assertThat(app.get("/files/" + "a".repeat(64)).status()).isEqualTo(403);
        }
    }

    @Test
    void aSpellingThatOnlySpringReadsMeetsTheCheck() {
        try (TestApp app = TestApp.with(Files.class)
                .routes(router -> mountGuarded(router, Files.class))
                .start()) {
            assertThat(app.get("/files/a//b").status()).isEqualTo(403);
            assertThat(app.get("/files/a//b?key=1").body()).isEqualTo("file");
        }
    }

    @Test
    void aSpellingThatAWhenCannotReadStillGetsIt() {
        try (TestApp app = TestApp.with(Files.class)
                .routes(router -> {
                    router.mount(Files.class);
                    router.when("/files/secret/**", "auth");
                })
                .start()) {
            assertThat(app.get("/files/secret//a").status()).isEqualTo(403);
            assertThat(app.get("/files/open/a").body()).isEqualTo("file");
        }
    }

    @Test
    void aMappingThatIsRegisteredLaterMeetsTheCheck() throws Exception {
        try (TestApp app = TestApp.with(Files.class)
                .routes(router -> mountGuarded(router, Files.class))
                .start()) {
            RequestMappingHandlerMapping spring = springMapping(app);
            spring.registerMapping(
                    RequestMappingInfo.paths("/later")
                            .options(spring.getBuilderConfiguration())
                            .build(),
                    app.context().getBean(Files.class),
                    Files.class.getDeclaredMethod("file"));

            assertThat(app.get("/later").status()).isEqualTo(403);
            assertThat(app.get("/later?key=1").body()).isEqualTo("file");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "include", "async", "gone"})
    void noOtherKindOfDispatchGetsAroundTheCheck(String dispatch) {
        try (TestApp app = TestApp.with(Files.class, Dispatching.class)
                .routes(router -> mountGuarded(router, Files.class))
                .start()) {
            assertThat(app.get("/" + dispatch + "?key=1").body()).isEqualTo("file");
            assertThat(app.get("/" + dispatch).body()).isNotEqualTo("file");
        }
    }

    @Test
    void aControllerBehindAnInterfaceProxyIsGuardedToo() {
        try (TestApp app = TestApp.with(Proxied.class)
                .properties("beacon.max-path-length=64")
                .routes(router ->
                        router.mountPackage("dev.beacon.serve.mount").withAuth(request -> request.query("key") != null))
                .start()) {
            assertThat(app.get("/greet/ada").status()).isEqualTo(403);
            assertThat(app.get("/greet/ada?key=1").body()).isEqualTo("Hello, ada");
            assertThat(app.get("/greet/" + "a".repeat(64)).status()).isEqualTo(403);
        }
    }

    @Test
    void aClassThatAnotherMappingServesIsGuardedThere() {
        try (TestApp app = TestApp.with(Reports.class, SecondMapping.class).start()) {
            assertThat(app.get("/base/report").body()).isEqualTo("report");
        }
        try (TestApp app = TestApp.with(Reports.class, SecondMapping.class)
                .routes(router -> mountGuarded(router, Reports.class))
                .start()) {
            assertThat(app.get("/base/report").status()).isEqualTo(403);
            assertThat(app.get("/base/report?key=1").body()).isEqualTo("report");
            assertThat(app.get("/report").status()).isEqualTo(404);
        }
    }

    @Test
    void aGuardedRouteToAMethodThatAnotherMappingServesFailsTheStart() {
        assertThat(TestApp.with(Reports.class, SecondMapping.class)
                        .routes(router -> router.get("/r", to(Reports::report)).withAuth(request -> false))
                        .failure()
                        .getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactly(
                        "GET /r is guarded, but Spring also serves its handler Reports::report at '/base/report',"
                                + " where the route's auth does not apply.");
    }

    @Test
    void thatHoldsForAMappingThatIsNoAutowireCandidate() {
        assertThat(TestApp.with(Reports.class, UninjectableMapping.class)
                        .routes(router -> router.get("/r", to(Reports::report)).withAuth(request -> false))
                        .failure())
                .hasMessageContaining("Spring also serves its handler Reports::report at '/base/report'");
    }

    @Test
    void aReloadHandsAMethodBackUnlessItHadACheck() {
        String mount = "mount: '" + Files.class.getName() + "'";
        try (TestApp app = TestApp.with(Files.class).routeFile("routes: []").start()) {
            app.reload("routes: [{group: /moved, routes: [{" + mount + "}]}]");
            assertThat(statuses(app)).containsExactly(404, 200);
            app.reload("routes: []");
            assertThat(statuses(app)).containsExactly(200, 404);

            app.reload("routes: [{" + mount + ", auth: true}]");
            assertThat(statuses(app)).containsExactly(403, 404);
            assertThatThrownBy(() -> app.reload("routes: []"))
                    .hasMessageContaining("This reload would unmount Files::file");
            assertThat(statuses(app)).containsExactly(403, 404);

            app.reload("routes: [{" + mount + ", without-auth: true}]");
            assertThat(statuses(app)).containsExactly(200, 404);
            app.reload("routes: []");
            assertThat(statuses(app)).containsExactly(200, 404);
        }
    }

    private static List<Integer> statuses(TestApp app) {
        return List.of(app.get("/files/a").status(), app.get("/moved/files/a").status());
    }

    private static RequestMappingHandlerMapping springMapping(TestApp app) {
        return app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }

    @RestController
    public interface Greeter {

        @GetMapping("/greet/{name}")
        String greet(@PathVariable String name);
    }

    static class Polite implements Greeter {

        @Override
        public String greet(String name) {
            return "Hello, " + name;
        }
    }

    static class Proxied {

        @Bean
        Greeter greeter() {
            return (Greeter) new ProxyFactory(new Polite()).getProxy();
        }
    }

    @RestController
    static class Dispatching implements ErrorPageRegistrar {

        @Override
        public void registerErrorPages(ErrorPageRegistry pages) {
            pages.addErrorPages(new ErrorPage(HttpStatus.GONE, "/files/a"));
        }

        @GetMapping("/forward")
        void forward(HttpServletRequest request, HttpServletResponse response) throws Exception {
            request.getRequestDispatcher("/files/a").forward(request, response);
        }

        @GetMapping("/include")
        void include(HttpServletRequest request, HttpServletResponse response) throws Exception {
            request.getRequestDispatcher("/files/a").include(request, response);
        }

        @GetMapping("/async")
        void async(HttpServletRequest request, HttpServletResponse response) {
            request.startAsync(request, response).dispatch("/files/a");
        }

        @GetMapping("/gone")
        void error(HttpServletResponse response) throws Exception {
            response.sendError(410);
        }
    }

    @RestController
    static class Files {

        @GetMapping("/files/**")
        String file() {
            return "file";
        }
    }

    /** Like a {@code @BasePathAwareController}, it is no {@code @Controller}. */
    @ResponseBody
    static class Reports {

        @GetMapping("/report")
        String report() {
            return "report";
        }
    }

    /** Spring Data REST's arrangement: a mapping that delegates to one which is no bean, and an adapter that comes first. */
    static class SecondMapping {

        @Bean
        HandlerMapping delegating(ApplicationContext context) {
            RequestMappingHandlerMapping inner = new RequestMappingHandlerMapping() {
                @Override
                protected boolean isHandler(Class<?> type) {
                    return type == Reports.class;
                }
            };
            inner.setPathPrefixes(Map.of("/base", type -> true));
            inner.setApplicationContext(context);
            inner.afterPropertiesSet();
            return new Delegating(inner);
        }

        @Bean
        RequestMappingHandlerAdapter eagerAdapter() {
            RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter() {
                @Override
                protected boolean supportsInternal(HandlerMethod method) {
                    return method.getBeanType() == Reports.class;
                }
            };
            adapter.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return adapter;
        }
    }

    /** The DispatcherServlet uses it all the same. */
    static class UninjectableMapping {

        @Bean(autowireCandidate = false)
        HandlerMapping uninjectable(ApplicationContext context) {
            return new SecondMapping().delegating(context);
        }
    }

    record Delegating(HandlerMapping delegate) implements HandlerMapping, Iterable<HandlerMapping>, Ordered {

        @Override
        public HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
            return delegate.getHandler(request);
        }

        @Override
        public Iterator<HandlerMapping> iterator() {
            return List.of(delegate).iterator();
        }

        @Override
        public int getOrder() {
            return LOWEST_PRECEDENCE - 100;
        }
    }
}
