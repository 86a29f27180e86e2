package dev.beacon.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @ParameterizedTest
    @CsvSource({
        "/admin/**, *, /admin/users/:id, true",
        "/admin/**, *, /admin(/:page), true",
        "/admin/users, *, /admin/users/, true",
        "/admin/**, GET, /admin/users, true",
        "/admin/**, HEAD, /admin/users, false",
        "/files/private/**, *, /files/*rest, false"
    })
    void aRouteIsGuardedWhereAWhenCoversItWholly(String when, String method, String path, boolean guarded) {
        Router router = TestRouter.of(routes -> {
            routes.get(path, "Pages::show").withName("page");
            routes.when(when, "auth", method);
        });

        assertThat(router.getRoutes().get(0).getAuth()).isEqualTo(guarded ? List.of("isAuthenticated()") : List.of());
    }

    @Test
    void rulesRunInDeclaredOrderWhetherTheyCoverARouteWhollyOrInPart() {
        Router files = TestRouter.of(routes -> routes.get("/files/*rest", "Files::show")
                .when("/files/private/**", "staff")
                .when("/files/**", "cache"));

        assertThat(files.go("/files/private/a").getMiddleware()).containsExactly("staff", "cache");
        assertThat(files.go("/files/a").getMiddleware()).containsExactly("cache");
    }
}
