package dev.beacon.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhenTests {

    private final Router router = TestRouter.of(routes -> routes.get("/admin/files/*path", "Files::show")
            .when("~/admin/.+", "staff")
            .otherwise("Errors::page"));

    @ParameterizedTest
    @ValueSource(strings = {"a", "a/", "a%2Fb", "%2f", "..%2F..", "a%0Ab", "a;v=1", "%61"})
    void noSpellingShakesItOff(String rest) {
        assertThat(router.go("/admin/files/" + rest).getCallback()).isEqualTo("Files::show");
        assertThat(router.go("/admin/files/" + rest).getMiddleware()).containsExactly("staff");
    }

    @Test
    void aRequestIsNotServedWhereItsWhenIsTooCostlyToTry() {
        Router costly =
                TestRouter.of(routes -> routes.get("/:name", "Files::show").when("/{name:(?!new$)(.*a){12}}", "staff"));

        assertThat(costly.go("/b").isFound()).isTrue();
        assertThat(costly.go("/" + "a".repeat(500) + "!").isFound()).isFalse();
    }

    @Test
    void itReachesAFallbackToo() {
        assertThat(router.go("/admin/nothing").getMiddleware()).containsExactly("staff");
        assertThat(router.go("/nothing").getMiddleware()).isEmpty();
    }
}
