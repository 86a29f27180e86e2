package dev.beacon.test;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import org.junit.jupiter.api.Test;

class OpenEndpointsTests {

    private final Router router = TestRouter.of(routes -> {
        routes.get("/posts", "Posts::index").withName("posts");
        routes.get("/posts", "Posts::export").withQuery("export").withName("posts.export");
        routes.get("/admin", "Admin::home").withAuth("hasRole('ADMIN')").withName("admin");
    });

    @Test
    void anEntryCoversOneHandler() {
        assertThatThrownBy(() -> assertThat(router).isOpenOnlyAt("GET /posts"))
                .hasMessageContaining("These are open too:\n  GET /posts [params=export] (Posts::export) is ANYONE")
                .hasMessageNotContaining("Posts::index");
        assertThatThrownBy(() -> assertThat(router).isOpenOnlyAt("GET /posts", "GET /posts", "GET /posts"))
                .hasMessageContaining("GET /posts has no open handler");
    }

    @Test
    void anEntryHasConditionsOrIsARoutesName() {
        assertThat(router)
                .isOpenOnlyAt("GET /posts", "GET /posts [params=export]")
                .isOpenOnlyAt("GET /posts", "GET /posts")
                .isOpenOnlyAt("GET /posts", "posts")
                .isOpenOnlyAt("posts.export", "posts");
    }

    @Test
    void failsForTheNameOfAGuardedRouteOrOfNone() {
        assertThatThrownBy(() -> assertThat(router).isOpenOnlyAt("posts", "posts.exports", "admin"))
                .hasMessageContainingAll(
                        "GET /admin (Admin::home) is RESTRICTED",
                        "posts.exports is no endpoint. Did you mean 'posts.export'?");
    }
}
