package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static dev.beacon.serve.handler.BasicSecurity.ADMIN;
import static dev.beacon.serve.handler.BasicSecurity.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Each way to name a handler, and each kind of object that it can run on. */
class HandlerFormsTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Application.class, BasicSecurity.class)
                .security()
                .routes(HandlerFormsTests::routes)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void routes(RouterDsl router) {
        router.get("/lambda", request -> "lambda");
        router.get(
                "/function/:id",
                Handler.of((ServerRequest request) -> ServerResponse.ok().body(request.pathVariable("id"))));
        router.get(
                "/servlet",
                Handler.of((request, response) -> response.getWriter().print("servlet")));
        router.get("/reference/:id", to(People::show)).withName("reference");
        router.get("/inherited/:id", to(People::find));
        router.get("/eight/:a/:b/:c/:d/:e/:f/:g/:h", to(People::eight));
        router.get("/object", to(new Plain("mine")::say)).withName("object");
        router.get("/interface", to(Greeter::greet));
        router.get("/static/:id", to(Tools::twice));
        router.get("/text/simple/:id", "People::show");
        router.get("/text/full/:id", People.class.getName() + "::show");
        router.get("/text/canonical/:id", People.class.getCanonicalName() + "::show");
        router.get("/text/bean/:id", "people::show");
        router.get("/text/alias/:id", "folk::show");
        router.get("/text/at/:id", "People@show");
        router.get("/text/generic/:id", "People::label");
        router.get("/text/static/:id", "Tools::twice");
        router.get("/text/second", "second::say");
        router.get("/text/primary", "Plain::say");
        router.get("/alone/lambda", "ping");
        router.get("/alone/handler", "Pong");
        router.get("/alone/method", "Counter");
        router.group("/scope", scope -> {
                    scope.get("/class/:id", "show");
                    scope.get("/bean", "ping");
                    scope.get("/name", "say").withController("second");
                })
                .withController(People.class);
        router.get("/namespace", "Twin::where").withNamespace("dev.beacon.serve.handler.left");
        router.get("/unmanaged/a", "Unmanaged::count");
        router.get("/unmanaged/b", to(Unmanaged::count));
        router.get("/unmanaged/secret", to(Unmanaged::secret));
        router.get("/lazy", to(Sleeper::wake));
        router.get("/lazy/proxy", to(LateGreeter::greet));
        router.get("/prototype", to(Fresh::count));
        router.get("/request", "PerRequest::count");
        router.get("/injects/router", to(Linker::link));
    }

    @ParameterizedTest
    @CsvSource({
        "/lambda, lambda",
        "/function/7, 7",
        "/servlet, servlet",
        "/reference/7, person 7",
        "/inherited/7, People Long 7",
        "/eight/1/2/3/4/5/6/7/8, 36",
        "/bound/7, person 7",
        "/object, mine",
        "/interface, hello",
        "/static/7, 14",
        "/text/simple/7, person 7",
        "/text/full/7, person 7",
        "/text/canonical/7, person 7",
        "/text/bean/7, person 7",
        "/text/alias/7, person 7",
        "/text/at/7, person 7",
        "/text/generic/7, label 7",
        "/text/static/7, 14",
        "/text/second, second",
        "/text/primary, first",
        "/alone/lambda, ping",
        "/alone/handler, pong",
        "/alone/method, counted",
        "/scope/class/7, person 7",
        "/scope/bean, ping",
        "/scope/name, second",
        "/namespace, left",
        "/injects/router, /reference/1"
    })
    void answers(String path, String body) {
        Response response = app.get(path);
        assertThat(response.body()).isEqualTo(body);
        assertThat(response.status()).isEqualTo(200);
    }

    @Test
    void describesAMethodByItsClassAndName() {
        assertThat(app.router().go("/inherited/7").getCallback()).isEqualTo("People::find");
        assertThat(app.router().go("/text/bean/7").getCallback()).isEqualTo("People::show");
        assertThat(app.router().go("/alone/lambda").getCallback()).isEqualTo("ping");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/this/secret", "/unmanaged/secret"})
    void goesThroughTheProxy(String path) {
        assertThat(app.get(path).status()).isEqualTo(401);
        assertThat(app.get(path, USER).status()).isEqualTo(403);
        assertThat(app.get(path, ADMIN).body()).isEqualTo("secret");
    }

    @Test
    void createsAClassThatIsNoBeanOnce() {
        assertThat(app.get("/unmanaged/a").body()).isEqualTo("127.0.0.1 1");
        assertThat(app.get("/unmanaged/b").body()).isEqualTo("127.0.0.1 2");
    }

    @Test
    void createsALazyBeanAtItsFirstRequest() {
        assertThat(app.context().getBeanFactory().containsSingleton("sleeper")).isFalse();
        assertThat(app.get("/lazy").body()).isEqualTo("awake");
        assertThat(app.context().getBeanFactory().containsSingleton("sleeper")).isTrue();
    }

    @Test
    void checksALazyBeansProxyAtFirstUse() {
        ResolvedHandler endpoint = app.context().getBean(HandlerResolver.class).resolve(to(LateGreeter::greet));
        assertThatThrownBy(endpoint::handlerMethod)
                .hasMessage("LateGreeter::greet cannot be called, because its bean is behind an interface proxy."
                        + " Name the method by its interface, or set spring.aop.proxy-target-class to true.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/prototype", "/request"})
    void asksForAScopedBeanOnEachRequest(String path) {
        assertThat(app.get(path).body()).isEqualTo("1");
        assertThat(app.get(path).body()).isEqualTo("1");
    }

    @Test
    void resolvesAMethodOnceHoweverItIsNamed() {
        HandlerResolver resolver = app.context().getBean(HandlerResolver.class);
        ResolvedHandler endpoint = resolver.resolve(to(People::show));
        assertThat(resolver.resolve("people::show", null, null)).isSameAs(endpoint);
        assertThat(resolver.resolve(to(app.context().getBean(People.class)::show)))
                .isSameAs(endpoint);
        assertThat(endpoint.handlerMethod()).isSameAs(endpoint.handlerMethod());
    }

    @Test
    void givesTextThatLeadsBackToTheSameHandler() {
        HandlerResolver resolver = app.context().getBean(HandlerResolver.class);
        for (String text : List.of("People::show", "second::say", "Plain::say", "Tools::twice", "Pong")) {
            ResolvedHandler endpoint = resolver.resolve(text, null, null);
            ResolvedHandler again = resolver.resolve(endpoint.reference(), Tools.class, "elsewhere");
            assertThat(again.handlerMethod()).isEqualTo(endpoint.handlerMethod());
        }
        assertThat(resolver.resolve(to(new Plain("mine")::say)).reference()).isNull();
    }

    @Configuration(proxyBeanMethods = false)
    @AutoConfigurationPackage
    @Import({Pong.class, Counter.class, OwnRoutes.class, Linker.class})
    static class Application {

        @Bean({"people", "folk"})
        People people() {
            return new People();
        }

        @Bean
        Routes bound(People people) {
            return router -> router.get("/bound/:id", to(people::show));
        }

        @Bean
        @Primary
        Plain first() {
            return new Plain("first");
        }

        @Bean
        Plain second() {
            return new Plain("second");
        }

        @Bean
        Handler ping() {
            return request -> "ping";
        }

        @Bean
        Greeter greeter() {
            return (Greeter) new ProxyFactory((Greeter) () -> "hello").getProxy();
        }

        @Bean
        @Lazy
        Sleeper sleeper() {
            return new Sleeper();
        }

        @Bean
        @Lazy
        LateGreeter lateGreeter() {
            return new LateGreeter();
        }

        @Bean
        static BeanPostProcessor interfaceProxies() {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof LateGreeter ? new ProxyFactory(bean).getProxy() : bean;
                }
            };
        }

        @Bean
        @Scope("prototype")
        Fresh fresh() {
            return new Fresh();
        }

        @Bean
        @RequestScope
        PerRequest perRequest() {
            return new PerRequest();
        }
    }

    abstract static class Finder<K> {

        public String find(K id) {
            return getClass().getSimpleName() + " " + id.getClass().getSimpleName() + " " + id;
        }

        abstract String label(K id);
    }

    static class People extends Finder<Long> {

        String show(long id) {
            return "person " + id;
        }

        @Override
        String label(Long id) {
            return "label " + id;
        }

        int eight(int a, int b, int c, int d, int e, int f, int g, int h) {
            return a + b + c + d + e + f + g + h;
        }
    }

    record Plain(String word) {

        String say() {
            return word;
        }
    }

    static final class Tools {

        private Tools() {
            throw new AssertionError("A static method needs no instance");
        }

        static int twice(int id) {
            return 2 * id;
        }
    }

    static class Pong implements Handler {

        @Override
        public Object handle(RouteRequest request) {
            return "pong";
        }
    }

    static class Counter {

        public String count() {
            return "counted";
        }

        @Override
        public String toString() {
            return "not a handler";
        }
    }

    static class OwnRoutes implements Routes {

        @Override
        public void define(RouterDsl router) {
            router.get("/this/secret", to(this::secret));
        }

        @PreAuthorize("hasRole('ADMIN')")
        String secret() {
            return "secret";
        }
    }

    static class Unmanaged {

        private final String address;
        private int calls;

        Unmanaged(Environment environment) {
            this.address = environment.getProperty("server.address");
        }

        String count() {
            return address + " " + ++calls;
        }

        @PreAuthorize("hasRole('ADMIN')")
        String secret() {
            return "secret";
        }
    }

    record Linker(Router router) {

        String link() {
            return router.url("reference", Map.of("id", 1));
        }
    }

    public interface Greeter {
        String greet();
    }

    public interface Late {
        String greet();
    }

    static class LateGreeter implements Late {

        @Override
        public String greet() {
            return "late";
        }
    }

    static class Sleeper {

        String wake() {
            return "awake";
        }
    }

    static class Fresh {

        private int calls;

        int count() {
            return ++calls;
        }
    }

    static class PerRequest {

        private int calls;

        int count() {
            return ++calls;
        }
    }
}
