package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouteMistake;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.testing.TestApp;
import jakarta.validation.constraints.Min;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** Each handler that cannot be called fails the start, with these words. */
class HandlerMistakesTests {

    private static final String NOT_A_METHOD = """
            to(...) or by(...) was given a lambda, a constructor or a varargs method, and cannot tell which method to call.
            Write to(UserController::show) or "UserController::show", or give a lambda without to: request -> ...""";

    private static List<RouteMistake> mistakes;

    record Case(Routes routes, String text) {

        @Override
        public String toString() {
            return text;
        }
    }

    static List<Case> cases() {
        return List.of(
                text("Acounts::show", """
                        There is no class or bean named 'Acounts'.
                        Did you mean 'Accounts'?"""),
                text("acounts::show", """
                        There is no class or bean named 'acounts'.
                        Did you mean 'Accounts' or 'accounts'?"""),
                text("com.nowhere.Shop::show", """
                        There is no class or bean named 'com.nowhere.Shop'.
                        Give the class's full name, or declare it as a bean."""),
                text("Accounts#show()", """
                        'Accounts#show()' is not a handler.
                        Write a class or bean and its method, as in 'UserController::show'."""),
                text("Accounts::shwo", """
                        Accounts has no method named 'shwo'.
                        Did you mean 'show'?"""),
                text("Pair::notify", """
                        Pair has no method named 'notify'.
                        Its methods are 'left', 'right'."""),
                text("Pair", """
                        Pair is no Handler, and has several public methods: 'left', 'right'.
                        Name the method, as in 'Pair::left'."""),
                text("Twin::where", """
                        Several classes are named 'Twin': 'dev.beacon.serve.handler.left.Twin', 'dev.beacon.serve.handler.right.Twin'.
                        Give the full name, or choose the package with withNamespace."""),
                text("Doubled::show", """
                        Several beans are of type Doubled: 'one', 'two'.
                        Write the bean's name in place of the class, or mark one of them @Primary."""),
                text("Accounts::find", """
                        Accounts has several methods named 'find': find(String), find(long).
                        Give the handler a name of its own."""),
                handler(to(Accounts::hidden), """
                        Accounts::hidden is private.
                        Remove 'private'; a handler need not be public."""),
                handler(to((Runnable & Serializable) () -> {}), NOT_A_METHOD),
                handler(to(Pair::new), NOT_A_METHOD),
                text("Needy::show", """
                        Needy is no bean, and cannot be created: No qualifying bean of type 'java.time.Duration' \
                        available: expected at least 1 bean which qualifies as autowire candidate. Dependency annotations: {}.
                        Declare a bean of that type, or give it a constructor that takes only beans."""),
                handler(to(Missing::show), """
                        Missing is no bean, and cannot be created: it is abstract.
                        Declare a bean of that type, or give it a constructor that takes only beans."""),
                handler(to(Behind::run), """
                        Behind::run cannot be called, because its bean is behind an interface proxy.
                        Name the method by its interface, or set spring.aop.proxy-target-class to true."""),
                handler(to(Proxied::fixed), """
                        Proxied::fixed is final, so its bean's proxy cannot pass the call on.
                        Remove 'final'."""),
                handler(to(Accounts::guardedStatic), """
                        Accounts::guardedStatic is static, so @PreAuthorize would not guard it.
                        Remove 'static', or guard the route with withAuth instead."""),
                handler(to(Guarded::fixed), """
                        Guarded::fixed is final, so @PreAuthorize would not guard it.
                        Remove 'final', or guard the route with withAuth instead."""),
                handler(to(new Guarded()::open), """
                        Guarded::open is bound to an object that is no bean, so @PreAuthorize would not guard it.
                        Write to(Guarded::open), so that Spring makes the object."""),
                handler(to(Accounts::constrained), """
                        Accounts::constrained is static, so the constraints on its arguments would not be checked.
                        Remove 'static'."""),
                new Case(router -> router.get("/:ids", to(Accounts::show)), """
                        Accounts::show takes 'id', but the route has no parameter, default or attribute of that name.
                        Did you mean 'ids'?"""),
                new Case(router -> router.get("/:account", to(Accounts::list)), """
                        Accounts::list takes 'tags', but the route has no parameter, default or attribute of that name.
                        The route has 'account'. For a query or form field, mark it @RequestParam; \
                        if it may be absent, make it Optional."""),
                new Case(router -> router.get("/:keys", to(Accounts::variable)), """
                        Accounts::variable takes 'key', but the route has no parameter of that name.
                        Did you mean 'keys'?"""),
                new Case(router -> router.get("/a(/:id)", to(Accounts::show)), """
                        The parameter 'id' may be absent, but Accounts::show cannot do without it.
                        Take it as Optional<Long>, or give it a default with withDefault."""),
                new Case(router -> router.get("/", to(Accounts::show)).withAttribute("id", "seven"), """
                        The attribute 'id' is 'seven', which Accounts::show cannot take as long.
                        Change the attribute's value, or the argument's type or name."""),
                // The JDK is compiled without -parameters.
                new Case(router -> router.get("/:id", "java.lang.Math::sqrt"), """
                        The names of the arguments of Math::sqrt are not in its class file.
                        Compile it with -parameters, as Spring Boot's Maven parent and Gradle plugin do."""),
                new Case(router -> router.mount(Pair.class), """
                        Pair has no @RequestMapping methods to mount.
                        For a class without mappings, use controller, resource or single routes."""),
                new Case(router -> router.mount(Versioned.class), """
                        Spring cannot read the mapping of Versioned::show: API version specified, but no ApiVersionStrategy configured.
                        Correct its annotation."""));
    }

    private static Case text(String handler, String text) {
        return new Case(router -> router.get("/", handler), text);
    }

    private static Case handler(Handler handler, String text) {
        return new Case(router -> router.get("/", handler), text);
    }

    /** Declares each case as if it stood on the line of its number. */
    @BeforeAll
    static void start() {
        List<Case> cases = cases();
        mistakes = TestApp.with(Application.class)
                .properties("logging.level.root=off")
                .routes(router -> {
                    for (int i = 0; i < cases.size(); i++) {
                        Source source = new Source("cases", i + 1);
                        Routes routes = cases.get(i).routes();
                        router.group("/case" + i, scope -> routes.define(scope.at(source)));
                    }
                })
                .failure()
                .getMistakes();
    }

    static IntStream numbers() {
        return IntStream.range(0, cases().size());
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void saysWhatIsWrongAndHowToMendIt(int number) {
        assertThat(mistakes)
                .filteredOn(mistake -> mistake.source().equals(new Source("cases", number + 1)))
                .extracting(mistake -> mistake.problem() + "\n" + mistake.remedy())
                .containsExactly(cases().get(number).text());
    }

    @Configuration(proxyBeanMethods = false)
    @AutoConfigurationPackage
    static class Application {

        @Bean
        Accounts accounts() {
            return new Accounts();
        }

        @Bean
        Doubled one() {
            return new Doubled();
        }

        @Bean
        Doubled two() {
            return new Doubled();
        }

        @Bean
        Object behind() {
            return new ProxyFactory(new Behind()).getProxy();
        }

        @Bean
        Object proxied() {
            return new ProxyFactory(new Proxied()).getProxy();
        }
    }

    static class Accounts {

        void show(long id) {}

        void list(List<String> tags) {}

        void variable(@PathVariable("key") String value) {}

        void find(long id) {}

        void find(String name) {}

        private void hidden() {}

        @PreAuthorize("denyAll")
        static void guardedStatic() {}

        static void constrained(@RequestParam @Min(1) int page) {}
    }

    static class Pair {

        public void left() {}

        public void right() {}
    }

    static class Doubled {

        void show() {}
    }

    record Needy(Duration missing) {

        void show() {}
    }

    interface Missing {
        void show();
    }

    static class Behind implements Runnable {

        @Override
        public void run() {}
    }

    static class Proxied {

        final void fixed() {}
    }

    @PreAuthorize("denyAll")
    static class Guarded {

        final void fixed() {}

        void open() {}
    }

    static class Versioned {

        @GetMapping(path = "/", version = "2")
        void show() {}
    }
}
