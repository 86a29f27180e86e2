package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What is probably a slip, but does not fail the start. */
@ExtendWith(OutputCaptureExtension.class)
class WarningTests {

    static class Photos {
        public void index() {}
    }

    private static void compile(Routes routes) {
        TestRouter.of(router -> routes.define(router.at(new Source("Web.java", 7))));
    }

    @Test
    void aResourceLacksActions(CapturedOutput output) {
        compile(routes -> routes.resource("/p", Photos.class).only("index"));
        assertThat(output).doesNotContain("Web.java");

        compile(routes -> routes.resource("/p", Photos.class).except("create", "store", "update", "destroy"));
        assertThat(output)
                .contains("Web.java:7: Photos has no public method for 'show', 'edit', so those requests get a 404."
                        + " Add them, or list the others with only(...).");
    }

    @Test
    void aScopesNameReachesNoRoute(CapturedOutput output) {
        compile(routes -> routes.group(admin -> admin.get("/a", "A::a")
                        .group(inner -> inner.get("/b", "A::b").withName("b")))
                .withName("admin."));
        assertThat(output).doesNotContain("Web.java");

        compile(routes -> routes.get("/", "A::home")
                .withName("home")
                .group(admin -> admin.get("/a", "A::a"))
                .withName("admin"));
        assertThat(output)
                .contains("Web.java:7: A scope's name is only a prefix for the names inside it, and no route here has"
                        + " one, so 'admin' names nothing. Name the routes, or remove it.");
    }

    @Test
    void aScopesNameAlsoServesToLookRoutesUp(CapturedOutput output) {
        compile(routes -> routes.get("/u", "U::index")
                .withName("admin.users")
                .group("/old", old -> old.redirect("/u", "users"))
                .withName("admin.")
                .get("/v", "V::index")
                .withName("lib.v")
                .group("/new", fresh -> fresh.get("/v", "V::other").remove("v"))
                .withName("lib."));

        assertThat(output).doesNotContain("Web.java");
    }

    @Test
    void aScopeThatLostItsRoutesToAMistakeDrawsNoWarning(CapturedOutput output) {
        assertThatThrownBy(() -> compile(routes -> routes.group(admin -> admin.resource("/p", "NoSuch", "id"))
                        .withName("admin.")))
                .hasMessageContaining("NoSuch");

        assertThat(output).doesNotContain("names nothing");
    }

    @Test
    void theNameOfGlobalsReachesNoRoute(CapturedOutput output) {
        compile(routes -> routes.globals().withName("app.").get("/", "A::home"));

        assertThat(output).contains("'app.' names nothing.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/amdin/**", "/admin", "/admin/users/:id/edit", "/admin/posts/:id"})
    void aWhenFitsNoRoute(String path, CapturedOutput output) {
        compile(routes -> routes.get("/admin/users/:id", "Users::show").when(path, "staff"));

        assertThat(output)
                .contains("Web.java:7: No route lies at " + path + ", so this when adds its middleware to none."
                        + " Check its path and methods; a path that ends in /** takes all below it.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/admin/**", "/:area/users/7", "/admin/users/:id/**", "~/adm.+", "/admin(/users/7)", "/f/a/b"})
    void aWhenMayFitARoute(String path, CapturedOutput output) {
        compile(routes -> routes.get("/admin/users/:id", "Users::show")
                .get("/f/*path", "Files::show")
                .when(path, "staff"));

        assertThat(output).doesNotContain("Web.java");
    }
}
