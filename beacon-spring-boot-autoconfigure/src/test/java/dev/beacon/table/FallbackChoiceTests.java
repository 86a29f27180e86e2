package dev.beacon.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FallbackChoiceTests {

    private final Router router = TestRouter.of(routes -> {
        routes.otherwise("Root::any");
        routes.get("/pay", "Pay::show").withSecure(true);
        routes.group("/api/:version", api -> {
                    api.get("/users/{id:int}", "Users::show");
                    api.otherwise("Api::any").withMiddleware("json");
                    api.otherwise(RouterError.WHERE_REGEX_ERROR, "Api::invalid");
                    api.group("/files", files -> files.otherwise(RouterError.METHOD_NOT_ALLOWED, "Files::method"));
                })
                .withWhere("version", "v\\d")
                .withMiddleware("api");
        routes.group(outer -> outer.group(inner -> inner.otherwise(RouterError.SECURE_ERROR, "Deep::insecure")));
        routes.domain(":tenant.example.com", tenant -> tenant.otherwise("Tenant::any"));
        routes.prefix("old-", old -> old.otherwise("Old::any"));
        routes.group("/raw/*path", raw -> raw.otherwise("Raw::any"));
    });

    @Test
    void theInnermostScopeThatFitsSuppliesItWithItsParametersAndMiddleware() {
        RouteMatch match = router.go("/api/v1/nothing/here");

        assertThat(match.isFound()).isFalse();
        assertThat(match.getRoute()).isNull();
        assertThat(match.getError()).isEqualTo(RouterError.NOT_FOUND_ERROR);
        assertThat(match.getCallback()).isEqualTo("Api::any");
        assertThat(match.getParams()).isEqualTo(Map.of("version", "v1"));
        assertThat(match.getMiddleware()).containsExactly("api", "json");
    }

    @Test
    void oneForTheVeryErrorComesFirst() {
        assertThat(router.go("/api/v1/users/x").getCallback()).isEqualTo("Api::invalid");
        assertThat(router.go("/api/v1/files/x").getCallback()).isEqualTo("Api::any");
        assertThat(router.go("PUT", "/api/v1/users/1").getAllowedMethods()).containsExactly("GET", "HEAD", "OPTIONS");
    }

    @Test
    void aWinnerThatFailsIsStillNamed() {
        RouteMatch match = router.go("/pay");

        assertThat(match.getPath()).isEqualTo("/pay");
        assertThat(match.getCallback()).isEqualTo("Deep::insecure");
    }

    @Test
    void aScopeFitsByItsConstraintsDomainTextPrefixOrWildcard() {
        assertThat(router.go("/api/latest/x").getCallback()).isEqualTo("Root::any");
        assertThat(router.go("http://acme.example.com/x").getParams()).isEqualTo(Map.of("tenant", "acme"));
        assertThat(router.go("/old-news/1").getCallback()).isEqualTo("Old::any");
        assertThat(router.go("/raw/a/b").getParams()).isEqualTo(Map.of("path", List.of("a", "b")));
    }

    @Test
    void anUnreadablePathGetsTheOutermost() {
        assertThat(router.go("/api/v1//x").getCallback()).isEqualTo("Root::any");
        assertThat(router.go("/api/v1/" + "x".repeat(9000)).getCallback()).isEqualTo("Root::any");
        assertThat(router.go("http://acme.example.com/%zz").getCallback()).isEqualTo("Tenant::any");
    }

    @Test
    void ofTwoWithOneReachTheMoreDeeplyNestedAnswers() {
        Router nested = TestRouter.of(routes -> routes.group(outer -> {
            outer.otherwise("Outer::any");
            outer.group(inner -> inner.otherwise("Inner::any"));
        }));

        assertThat(nested.go("/x").getCallback()).isEqualTo("Inner::any");
    }

    @Test
    void redirectsAndOptionsHaveNone() {
        assertThat(router.go("/api/v1/users/1/").getCallback()).isNull();
        assertThat(router.go("OPTIONS", "/api/v1/users/1").getCallback()).isNull();
    }
}
