package dev.beacon.compile.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.security.SpringSecurityAuthorizer;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.support.Mistake;
import dev.beacon.support.SignedIn;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.handler.RouteInputs;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.HandlerInterceptor;

@ExtendWith(OutputCaptureExtension.class)
class ChainResolverTests {

    private static final String ACCESS = Access.class.getName();

    private final AtomicInteger made = new AtomicInteger();
    private final GenericApplicationContext context = context();
    private final MiddlewareCatalog resolvers = resolvers(new SpringSecurityAuthorizer(context), false);
    private final ChainResolver resolver = resolvers.newResolver();

    @Test
    void exclusionWorksAtEveryLevelAndSiblingsStayApart() {
        Chain globals = with(Chain.EMPTY, Audit.class, "throttle:5/1m");
        Chain api = with(globals, "age:18|log");
        assertThat(with(globals, "age:21").middleware()).containsExactly("Audit", "throttle:5/1m", "age:21");
        assertThat(without(api, "audit", "throttle").middleware()).containsExactly("age:18", "log");
        assertThat(without(api, Audit.class, "age:21").middleware()).containsExactly("throttle:5/1m", "age:18", "log");
    }

    @Test
    void eachMiddlewareKeepsItsFirstPosition() {
        define(resolver, "web", List.of("log", "audit"));
        assertThat(with(with(Chain.EMPTY, Audit.class, "age:1"), "web", "age: 1", "age:2")
                        .middleware())
                .containsExactly("Audit", "age:1", "log", "age:2");
    }

    @Test
    void aFactoryIsAskedOnceAlsoAcrossReloads() {
        with(Chain.EMPTY, "age:18");
        ChainResolver reloaded = resolvers.newResolver();
        derive(reloaded, Chain.EMPTY, options("here", List.of("age:18"), List.of()));
        assertThat(made).hasValue(1);
    }

    @Test
    void theFlatFormGivesTheSameChainAndKeepsThrottlesShared() {
        Chain group = derive(
                resolver,
                Chain.EMPTY,
                options("group", List.of("role:A,B", "throttle:5/1m", "auth"), List.of("#id != 'x'")));
        Chain route = with(group, Audit.class, "guest");
        Chain.Flat flat = route.flat();

        ChainResolver other = resolvers.newResolver();
        flat.definitions().forEach((name, members) -> define(other, name, List.copyOf(members)));
        List<Object> checks = flat.auth().stream()
                .map(text -> text.equals(Check.SIGNED_IN_TEXT) ? (Object) SignedIn.CHECK : text)
                .toList();
        Chain loaded = derive(other, Chain.EMPTY, options("flat", List.copyOf(flat.middleware()), checks));

        assertThat(loaded.middleware()).isEqualTo(route.middleware()).containsExactly("throttle:5/1m", "auth", "Audit");
        assertThat(loaded.auth())
                .isEqualTo(route.auth())
                .containsExactly("#id != 'x'", "hasAnyRole('A', 'B')", "isAuthenticated()", "isAnonymous()");
        assertThat(flat.definitions())
                .isEqualTo(group.flat().definitions())
                .isNotEqualTo(with(Chain.EMPTY, "throttle:5/1m").flat().definitions());
        assertThat(with(route, new Audit()).flat()).isNull();
    }

    @Test
    void withoutAContextNamesStayNames() {
        ChainResolver reading = MiddlewareCatalog.withoutContext().newResolver();
        Chain chain = derive(
                reading,
                Chain.EMPTY,
                options("here", List.of("any:1", Audit.class, "role:A"), List.of("Unknown::method")));
        assertThat(chain.middleware()).containsExactly("any:1", "Audit");
        assertThat(chain.auth()).containsExactly("Unknown::method", "hasRole('A')");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            adit => No middleware is named 'adit'. Did you mean 'audit'?
            log| => The middleware 'log|' has a blank name.
            log:x => The middleware 'log' takes no arguments, but is written 'log:x'.
            auth:api => The middleware 'auth' takes no arguments.
            role => The middleware 'role' lacks the name of a role.
            throttle => The throttle has no rate.
            throttle:60,1 => '60,1' is not a throttle's rate. Write a number of requests and a period
            throttle:0/1m => '0/1m' is not a throttle's rate.
            age:old => The factory of the middleware 'age:old' failed: For input string: "old".
            text => The bean 'text' is a java.lang.String, which is no middleware.
            loop => The middleware 'loop' contains itself: loop -> pool -> loop.
            """)
    void aBadNameIsAMistake(String name, String message) {
        define(resolver, "loop", List.of("log", "pool"));
        define(resolver, "pool", List.of("loop"));
        assertThatThrownBy(() -> with(Chain.EMPTY, name))
                .isInstanceOf(Mistake.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            " " => The auth check is blank.
            hasRole('A' => The auth check is malformed:
            permitAll and Access::isAdmin => The auth check is malformed:
            "#idd != 'secret'" => The auth check reads #idd, but the route has no such parameter. Did you mean 'id'?
            "#id = 'x'" => The auth check assigns a value. Write == to compare.
            "#id" => The auth check is only a value, and tests nothing.
            true => The auth check is only a value, and tests nothing.
            hasRol('A') => calls hasRol(), which Spring Security does not have. Did you mean 'hasRole'?
            hasRole(ADMIN) => reads 'ADMIN', which Spring Security does not have. Write a role as hasRole('ADMIN')
            @adit.ok() => uses @adit, but there is no such bean. Did you mean 'audit'?
            ::typi => Did you mean 'typo'?
            ::typo => takes 'idd', but the route has no such parameter or attribute. Did you mean 'id'?
            ::bound => takes 'form', but the route has no such parameter or attribute. A check takes only
            ::query => has an argument with @RequestParam.
            ::text => returns String. Make it return a boolean.
            """)
    void aBadCheckIsAMistake(String check, String message) {
        assertThatThrownBy(() -> guard(check.startsWith("::") ? ACCESS + check : check))
                .isInstanceOf(Mistake.class)
                .hasMessageContaining(message);
    }

    @Test
    void namesOnOtherObjectsAreNotTheRoots() {
        String check =
                "authentication.authorities.?[authority == #id].size() > 0 and principal.claims[sub] != null or authenticated";
        assertThat(guard(check).auth()).containsExactly(check);
    }

    @Test
    void authIsNeitherRemovedAsMiddlewareNorRedefined() {
        assertThatThrownBy(() -> without(Chain.EMPTY, "auth"))
                .hasMessage(
                        "'auth' is an auth check, which withoutMiddleware never removes. Use withoutAuth() to drop the inherited checks.");
        assertThatThrownBy(() -> without(Chain.EMPTY, "lgo")).hasMessageContaining("Did you mean 'log'?");
        assertThatThrownBy(() -> define(resolver, "auth", List.of())).hasMessageContaining("cannot be redefined");
        assertThatThrownBy(() -> derive(
                        resolver,
                        Chain.EMPTY,
                        new ChainOptions("here", List.of("role:A"), List.of(), false, List.of(), true, null)))
                .hasMessageStartingWith("withoutAuth() stands beside the check");
    }

    @Test
    void aMissingLibraryIsNamed() {
        context.setClassLoader(new FilteredClassLoader("io.github.bucket4j", "org.springframework.data.redis"));
        ChainResolver bare = resolvers(new Authorizer(), true).newResolver();
        assertThatThrownBy(() -> derive(bare, Chain.EMPTY, options("here", List.of("throttle:1/1s"), List.of())))
                .hasMessageEndingWith(
                        "Add the dependencies com.bucket4j:bucket4j_jdk17-core and org.springframework.boot:spring-boot-starter-data-redis.");
        assertThatThrownBy(() -> derive(bare, Chain.EMPTY, options("here", List.of(), List.of("hasRole('A')"))))
                .hasMessageContaining("spring-boot-starter-security");
    }

    @Test
    void aFilterThatBootAlsoRegistersDrawsAWarning(CapturedOutput output) {
        with(Chain.EMPTY, (Filter) (request, response, rest) -> rest.doFilter(request, response));
        assertThat(output).doesNotContain("also registers it");
        with(Chain.EMPTY, "everywhere");
        assertThat(output).contains("also registers it");
    }

    private Chain guard(String check) {
        Chain chain = derive(resolver, Chain.EMPTY, options("here", List.of(), List.of(check)));
        chain.checks()
                .forEach(resolved -> resolved.needs()
                        .verify(new RouteInputs(Set.of("id"), Set.of(), Map.of(), Bindings.NONE, Map.of())));
        return chain;
    }

    private Chain with(Chain inherited, Object... added) {
        return derive(resolver, inherited, options("here", List.of(added), List.of()));
    }

    private Chain without(Chain inherited, Object... removed) {
        return derive(
                resolver,
                inherited,
                new ChainOptions("here", List.of(), List.of(removed), false, List.of(), false, null));
    }

    private static Chain derive(ChainResolver resolver, Chain inherited, ChainOptions options) {
        return resolver.derive(inherited, options, ChainResolverTests::raise);
    }

    private static void define(ChainResolver resolver, String name, List<Object> members) {
        resolver.define(name, members, ChainResolverTests::raise);
    }

    private static void raise(Mistake mistake) {
        throw mistake;
    }

    private static ChainOptions options(String place, List<Object> added, List<Object> checks) {
        return new ChainOptions(place, added, List.of(), false, checks, false, null);
    }

    private MiddlewareCatalog resolvers(Authorizer authorizer, boolean inRedis) {
        return MiddlewareCatalog.of(
                context,
                HandlerResolver.withoutContext(),
                authorizer,
                new Throttles(context, authorizer, true, inRedis),
                null);
    }

    private GenericApplicationContext context() {
        GenericApplicationContext beans = new GenericApplicationContext();
        beans.registerBean("audit", Audit.class);
        beans.registerBean("text", String.class, () -> "");
        beans.registerBean("everywhere", Filter.class, () -> (request, response, rest) -> {});
        beans.registerBean("age", MiddlewareFactory.class, () -> arguments -> {
            int age = Integer.parseInt(arguments.get(0));
            made.incrementAndGet();
            return Middleware.before(request -> age);
        });
        beans.refresh();
        return beans;
    }

    static class Audit implements HandlerInterceptor {}

    public static class Access {

        public boolean typo(String idd) {
            return true;
        }

        public boolean bound(Audit form) {
            return true;
        }

        public boolean query(@RequestParam String id) {
            return true;
        }

        public String text() {
            return "true";
        }
    }
}
