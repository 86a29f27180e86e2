package dev.beacon.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.test.TestRouter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the cases through the YAML loader and {@link Router}. */
class RouterCasesTests {

    @TestFactory
    Stream<DynamicTest> requests() {
        return Case.in("paths.yml", "choice.yml")
                .flatMap(entry ->
                        entry.requestTests(request -> outcome(router(entry).go(request.method(), request.url()))));
    }

    private static List<Object> outcome(RouteMatch match) {
        if (match.isFound()) {
            return List.of(match.getRoute().getName(), new HashMap<>(match.getParams()));
        }
        if (match.getRedirect() != null) {
            return List.of("redirect", match.getRedirect());
        }
        String result = match.getError() == null ? "allow" : match.getError().name();
        return match.getAllowedMethods().isEmpty()
                ? List.of(result)
                : List.of(result, List.copyOf(match.getAllowedMethods()));
    }

    @TestFactory
    Stream<DynamicTest> urls() {
        return Case.in("paths.yml", "choice.yml")
                .flatMap(entry -> entry.urls().stream()
                        .map(url -> DynamicTest.dynamicTest(entry.about() + ": " + url, () -> checkUrl(entry, url))));
    }

    private static void checkUrl(Case entry, List<Object> url) {
        Router router = router(entry);
        String name = (String) url.get(0);
        Map<String, Object> values = new LinkedHashMap<>();
        ((Map<?, ?>) url.get(1)).forEach((key, value) -> values.put((String) key, value));
        if (url.get(2).equals("REFUSED")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> router.url(name, values))
                    .withMessageContaining("'" + name + "'");
        } else {
            assertThat(router.url(name, values)).isEqualTo(url.get(2));
        }
    }

    @TestFactory
    Stream<DynamicTest> refusals() {
        return Case.in("refused.yml")
                .map(entry -> DynamicTest.dynamicTest(
                        entry.about(),
                        () -> assertThatThrownBy(() -> router(entry))
                                .isInstanceOf(InvalidRoutesException.class)
                                .hasMessageContaining("case.yml:")
                                .hasMessageContainingAll(entry.refused().toArray(String[]::new))));
    }

    private static Router router(Case entry) {
        return TestRouter.of(Fixtures.fromText("case.yml", entry.routeFile("Echo::route")));
    }
}
