package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;

/** Optional parts multiply, so the forms of a whole table have a limit. */
class FormLimitTests {

    /** Adds 255 forms. */
    private static final String EIGHT_PARTS = "(/a)(/b)(/c)(/d)(/e)(/f)(/g)(/h)";

    @Test
    void aTableAtTheLimitLoads() {
        Router router = table(392, (routes, i) -> routes.get("/r" + i + EIGHT_PARTS, "A::a"));

        assertThat(router.go("GET", "/r391/b/h").getRoute().getPath()).isEqualTo("/r391" + EIGHT_PARTS);
    }

    @Test
    void aTablePastItIsRefusedWithOneMistake() {
        assertThat(problems(393, (routes, i) -> routes.get("/r" + i + EIGHT_PARTS, "A::a")))
                .isEqualTo(problems(4_000, (routes, i) -> routes.get("/r" + i + EIGHT_PARTS, "A::a")))
                .containsExactly(
                        "With this path, optional parts add more than 100000 forms to the paths of all routes.");
    }

    @Test
    void routesThatShareOnePathCountEach() {
        assertThat(problems(400, (routes, i) -> routes.match(List.of("M" + i), "/r" + EIGHT_PARTS, "A::a")))
                .singleElement()
                .asString()
                .contains("100000 forms");
    }

    @Test
    void theTargetsOfRedirectsCount() {
        assertThat(problems(400, (routes, i) -> routes.redirect("/r" + i, "/to" + EIGHT_PARTS)))
                .singleElement()
                .asString()
                .contains("100000 forms");
    }

    @Test
    void longFormsAreRefusedSooner() {
        assertThat(problems(30, (routes, i) -> routes.get("/r" + i + EIGHT_PARTS + "/x".repeat(200), "A::a")))
                .singleElement()
                .asString()
                .contains("1000000 segments");
    }

    private static List<String> problems(int count, ObjIntConsumer<RouterDsl> route) {
        return catchThrowableOfType(InvalidRoutesException.class, () -> table(count, route)).getMistakes().stream()
                .map(RouteMistake::problem)
                .toList();
    }

    private static Router table(int count, ObjIntConsumer<RouterDsl> route) {
        return TestRouter.of(routes -> {
            for (int i = 0; i < count; i++) {
                route.accept(routes, i);
            }
        });
    }
}
