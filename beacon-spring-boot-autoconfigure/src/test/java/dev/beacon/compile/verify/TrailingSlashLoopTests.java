package dev.beacon.compile.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** A redirect to a path that nothing serves, where the trailing-slash rule sends the request back. */
class TrailingSlashLoopTests {

    private static final Routes GUIDE = routes -> routes.redirect("/guide", "/guide/");

    @ParameterizedTest
    @ValueSource(strings = {"redirect", "accept"})
    void failsTheStart(String setting) {
        assertThat(TestApp.with()
                        .properties("beacon.trailing-slash=" + setting)
                        .routes(GUIDE)
                        .routes(routes -> routes.redirect("/faq/", "/faq")
                                .redirect("/docs/:version", "/docs/:version/")
                                .redirect("/a", "/b/")
                                .redirect("/b", "/a"))
                        .failure())
                .hasMessageContainingAll(
                        "4 mistakes",
                        "'/guide' redirects to itself. Nothing serves '/guide/'",
                        "Declare a route at '/guide/', or give the redirect another target.",
                        "'/faq/' redirects to itself",
                        "'/docs/:version' redirects to itself",
                        "'/a' redirects to itself, through '/b'");
    }

    @Test
    void isA404WhereTheSlashIsStrict() {
        try (TestApp app = TestApp.with()
                .properties("beacon.trailing-slash=strict")
                .routes(GUIDE)
                .start()) {
            assertThat(app.get("/guide").header("Location")).isEqualTo("/guide/");
            assertThat(app.get("/guide/").status()).isEqualTo(404);
        }
    }

    @Test
    void isNoLoopWhereARouteServesTheTarget() {
        Routes routes = router -> router.get("/guide/", request -> "guide")
                .redirect("/files/all", "/files/all/")
                .get("/files/:name/", request -> "files");
        try (TestApp app = TestApp.with().routes(GUIDE).routes(routes).start()) {
            assertThat(app.get("/guide/").body()).isEqualTo("guide");
            assertThat(app.get("/files/all/").body()).isEqualTo("files");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Annotated.class, ViewControllers.class, Functional.class})
    void isNoLoopWhereSpringServesTheTarget(Class<?> configuration) {
        try (TestApp app = TestApp.with(configuration).routes(GUIDE).start()) {
            assertThat(app.get("/guide").header("Location")).isEqualTo("/guide/");
            assertThat(app.get("/guide/").status()).isEqualTo(200);
        }
    }

    @Test
    void aFinalWildcardLeavesTheTargetToTheMoreSpecificRedirect() {
        assertThat(TestApp.with()
                        .routes(GUIDE)
                        .routes(routes -> routes.get("/guide/*page", request -> "page"))
                        .failure())
                .hasMessageContaining("'/guide' redirects to itself");
    }

    @Test
    void aControllerAtAnotherPathIsNoExcuse() {
        assertThat(TestApp.with(Annotated.class)
                        .routes(routes -> routes.redirect("/faq", "/faq/"))
                        .failure())
                .hasMessageContaining("'/faq' redirects to itself");
    }

    @Test
    void aTestRouterCannotKnowOfControllersAndAllowsIt() {
        assertThat(TestRouter.of(GUIDE).go("/guide").isFound()).isTrue();
    }

    @RestController
    static class Annotated {

        @GetMapping("/guide/")
        String guide() {
            return "guide";
        }
    }

    static class ViewControllers implements WebMvcConfigurer {

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addStatusController("/guide/", HttpStatus.OK);
        }
    }

    static class Functional {

        @Bean
        RouterFunction<ServerResponse> guide() {
            return RouterFunctions.route()
                    .GET("/guide/", request -> ServerResponse.ok().build())
                    .build();
        }
    }
}
