package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

/** A Routes bean that Spring keeps from Beacon fails the start if a check is lost with it, and is else named in the log. */
@ExtendWith(OutputCaptureExtension.class)
class HiddenRoutesBeansTests {

    private static Routes serving(String path) {
        return router -> router.get(path, request -> "ok");
    }

    @Test
    void servesAParentsRoutesAndWarnsOfThoseThatAChildHides(CapturedOutput output) {
        ApplicationContextRunner parents = new ApplicationContextRunner()
                .withBean("inherited", Routes.class, () -> serving("/inherited"))
                .withBean("repeated", Routes.class, () -> serving("/repeated"))
                .withBean(
                        "hidden",
                        Routes.class,
                        () -> router -> router.get("/hidden", request -> "").withAuth());

        parents.run(parent -> new WebApplicationContextRunner()
                .withParent(parent)
                .withConfiguration(AutoConfigurations.of(WebMvcAutoConfiguration.class, BeaconAutoConfiguration.class))
                .withBean("repeated", Routes.class, () -> serving("/repeated"))
                .withBean("hidden", Routes.class, () -> serving("/child"))
                .run(child -> assertThat(child.getBean(Router.class).getRoutes())
                        .extracting(Route::getPath)
                        .containsExactlyInAnyOrder("/inherited", "/repeated", "/child")));

        assertThat(output)
                .contains("bean 'hidden': This bean hides a parent context's Routes bean")
                .doesNotContain("bean 'inherited':", "bean 'repeated':");
    }

    @Test
    void failsWhereTheHiddenBeanGuardsTheChildsRoutes() {
        new ApplicationContextRunner()
                .withBean(
                        "routes", Routes.class, () -> router -> router.globals().withAuth())
                .run(parent -> new WebApplicationContextRunner()
                        .withParent(parent)
                        .withConfiguration(
                                AutoConfigurations.of(WebMvcAutoConfiguration.class, BeaconAutoConfiguration.class))
                        .withBean("routes", Routes.class, () -> serving("/child"))
                        .run(child -> assertThat(child)
                                .getFailure()
                                .hasMessageContainingAll(
                                        "HiddenRoutesBeansTests.java:",
                                        "bean 'routes' hides this one, and so takes the check 'isAuthenticated()' from every route.",
                                        "Rename one of the two beans.")));
    }

    @Test
    void warnsOfALazyBeanThatTurnsOutToBeRoutes(CapturedOutput output) {
        try (TestApp app = TestApp.with(LazyBeans.class).start()) {
            app.context().getBean("disguised");
            app.context().getBean("declared");

            assertThat(output)
                    .contains("bean 'disguised': This Routes bean was created after the routes were compiled")
                    .doesNotContain("bean 'declared':");
        }
    }

    static class LazyBeans {

        @Bean
        @Lazy
        Object disguised() {
            return serving("/disguised");
        }

        @Bean
        @Lazy
        Routes declared() {
            return serving("/declared");
        }
    }
}
