package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

/** Generic, inherited, proxied and record classes as resources and controllers. */
class ClassShapesTests {

    abstract static class Crud<T, K> {
        public List<T> index() {
            return List.of();
        }

        public abstract T show(K id);

        public void destroy(K id) {}
    }

    interface Editable {
        default String edit(Long id) {
            return "edit " + id;
        }
    }

    public static class Photos extends Crud<String, Long> implements Editable {
        @Override
        public String show(Long id) {
            return "photo " + id;
        }
    }

    record Reports(Clock clock, List<String> titles) {
        public String today() {
            return clock.instant().toString();
        }
    }

    static class Feed {
        @ResponseBody
        public void old() {}

        /** Only its name is that of a method of {@code Object}. */
        public void wait(@RequestParam String topic) {}

        @JobListener
        public void heard() {}

        @JobListeners
        public void heardTwice() {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface JobListener {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface JobListeners {}

    @Test
    void onlyAnOverrideOrAnotherJobKeepsAMethodOffTheWeb() {
        assertThat(TestRouter.of(routes -> routes.controller("/f", Feed.class)).getRoutes())
                .extracting(Route::getPath, Route::getName)
                .containsExactly(tuple("/f/old", null), tuple("/f/wait", null));
    }

    @Test
    void aResourceWithNoLiteralSegmentIsNamedAfterItsActions() {
        assertThat(TestRouter.of(routes -> routes.resource("/", Photos.class).only("index"))
                        .getRoutes())
                .extracting(Route::getName)
                .containsExactly("index");
    }

    static class Users {
        @GetMapping({"/users", "/users/{id}"})
        public void show() {}
    }

    @Test
    void allPathsOfAnActionShareItsOptions() {
        Router router =
                TestRouter.of(routes -> routes.mount(Users.class).action("show", show -> show.withWhere("id", "int")));

        assertThat(router.go("/users").isFound()).isTrue();
        assertThat(router.go("/users/x").isFound()).isFalse();
    }

    @Test
    void aResourceHasItsInheritedActionsOnce() {
        assertThat(TestRouter.of(routes -> routes.resource("/p", Photos.class)).getRoutes())
                .extracting(Route::getName)
                .containsExactly("p.index", "p.show", "p.edit", "p.destroy");
    }

    @Test
    void aProxyClassGivesTheRoutesOfTheClassThatItProxies() {
        ProxyFactory factory = new ProxyFactory(new Photos());
        factory.setProxyTargetClass(true);
        Class<?> proxy = factory.getProxy().getClass();

        assertThat(TestRouter.of(routes ->
                                routes.controller("/p", proxy).action("show", show -> show.withDefault("id", 1)))
                        .getRoutes())
                .extracting(Route::getPath)
                .containsExactly("/p/show");
    }

    @Test
    void theComponentsOfARecordStayOffTheWeb() {
        Router router = TestRouter.of(routes -> routes.controller("/r", Reports.class));

        assertThat(router.getRoutes()).extracting(Route::getPath).containsExactly("/r/today");
    }
}
