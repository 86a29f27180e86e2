package dev.beacon.compile.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.RouteRequest;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.path.SpringPath;
import dev.beacon.serve.handler.FunctionHandler;
import dev.beacon.serve.handler.HandlerRuntimeHints;
import dev.beacon.serve.handler.ResultHandler;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.handler.RouteInputs;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.function.ServerRequest;

/** Resolving without an application, as {@code TestRouter} does. */
class HandlerResolverTests {

    private final HandlerResolver resolver = HandlerResolver.withoutContext();

    @Test
    void resolvesReferencesAndFullNamesAndCreatesNothing() {
        ResolvedHandler endpoint = resolver.resolve(to(Untouchable::show));
        assertThat(endpoint.description()).isEqualTo("Untouchable::show");
        assertThat(endpoint.isLeftOut()).isFalse();
        assertThat(resolver.resolve(Untouchable.class.getName() + "@show", null, null))
                .isSameAs(endpoint);
        assertThat(resolver.resolve("show", Untouchable.class, null)).isSameAs(endpoint);
    }

    @Test
    void keepsTextThatNamesNoClass() {
        ResolvedHandler endpoint = resolver.resolve("users@show", null, null);
        assertThat(endpoint.description()).isEqualTo("users@show");
        assertThat(endpoint.isLeftOut()).isFalse();
        assertThatThrownBy(() -> resolver.type("Users", null))
                .hasMessageStartingWith("There is no class or bean named 'Users'.");
    }

    @Test
    void checksOnlyArgumentsWithoutAnnotations() {
        ResolvedHandler endpoint = resolver.resolve(to(Untouchable::show));
        resolver.checkArguments(endpoint, new RouteInputs(Set.of("id"), Set.of(), Map.of(), Bindings.NONE, Map.of()));
        assertThatThrownBy(() -> resolver.checkArguments(
                        endpoint, new RouteInputs(Set.of(), Set.of(), Map.of(), Bindings.NONE, Map.of())))
                .hasMessageStartingWith("Untouchable::show takes 'id'");
    }

    @Test
    void mountsByReflection() {
        assertThat(new MountReader(AnnotatedControllers.none(), resolver)
                        .read(resolver.type(Untouchable.class, null), null))
                .extracting(method ->
                        method.httpMethods().names() + " " + method.path().text())
                .containsExactly("[GET] /things/{id}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                  | /
            /a/{id:\\d{2}}      | /a/{id:\\d{2}}
            /{id:[^/]+}/b       | /{id:[^/]+}/b
            /{file:.+}          | /{file}
            /{kind:slug}        | /{kind:(?:slug)}
            /a/*/b              | /a/{_1}/b
            /**/b               | (/{*_1})/b
            /a:b                | /a\\:b
            """)
    void translatesSpringsPaths(String spring, String beacon) {
        assertThat(SpringPath.parse(spring).text()).isEqualTo(beacon);
    }

    @Test
    void hintsAtItsOwnReflection() {
        RuntimeHints hints = new RuntimeHints();
        new HandlerRuntimeHints().registerHints(hints, null);
        assertThat(hints)
                .matches(RuntimeHintsPredicates.reflection().onMethodInvocation(FunctionHandler.Lambda.class, "call"))
                .matches(
                        RuntimeHintsPredicates.reflection().onMethodInvocation(ResultHandler.ReturnTypes.class, "body"))
                .matches(RuntimeHintsPredicates.proxies().forInterfaces(ServerRequest.class));
    }

    @RequestMapping("/things")
    static class Untouchable {

        Untouchable() {
            throw new AssertionError("Nothing is created without a context");
        }

        @GetMapping("/{id}")
        void show(long id, @RequestHeader String token, Locale locale, RouteRequest request) {}
    }
}
