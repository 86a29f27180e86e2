package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;

class RedirectTests {

    @Test
    void aRedirectThatOnlyLooksLikeALoopIsAllowed() {
        Router router = TestRouter.of(routes -> {
            routes.get("/form", "Form::show");
            routes.redirect("/form", "/form", 303).withMethods("POST");
            routes.get("/users/{id:int}", "Users::show").withName("user");
            routes.redirect("/users/:id", "user");
            routes.redirect("/docs", "https://docs.example.com/docs");
            routes.get("/home", "Home::show").withName("home");
            routes.domain("a.example.com", a -> a.get("/shop", "Shop::show").withName("shop"));
            routes.domain("b.example.com", b -> b.redirect("/shop", "shop"));
            routes.redirect("/one", "/two").redirect("/two", "home");
        });

        assertThat(router.go("POST", "/form").getCallback()).isEqualTo("redirect 303 /form");
    }

    @Test
    void insideANamedScopeATargetNeedsNoPrefix() {
        Router router = TestRouter.of(routes -> routes.group("/admin", admin -> {
                    admin.get("/users", "Users::index").withName("users");
                    admin.redirect("/", "users");
                    admin.redirect("/people", "admin.users");
                })
                .withName("admin."));

        assertThat(router.go("/admin").getCallback()).isEqualTo("redirect 302 users");
    }
}
