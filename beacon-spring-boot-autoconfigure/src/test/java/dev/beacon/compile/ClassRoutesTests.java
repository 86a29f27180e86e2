package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.test.TestRouter;
import jakarta.annotation.PostConstruct;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.web.bind.annotation.ExceptionHandler;

class ClassRoutesTests {

    static class Photos {
        public void index() {}

        public void create() {}

        public void store() {}

        public void show() {}

        public void edit() {}

        public void update() {}

        public void destroy() {}
    }

    static class ReadOnly implements DisposableBean {
        public void index() {}

        public void show() {}

        void edit() {}

        @Override
        public void destroy() {}
    }

    static class Base {
        public void inherited() {}
    }

    static class Pages extends Base implements ApplicationListener<ContextRefreshedEvent>, AutoCloseable {

        private String title;

        public void index() {}

        public void getUsers() {}

        public void deleteUser() {}

        public void poster() {}

        public void showHTMLPage() {}

        public void actionContacts() {}

        public void actionIndex() {}

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        void packagePrivate() {}

        protected void shielded() {}

        public static void shared() {}

        @Autowired
        public void wire() {}

        @PostConstruct
        public void init() {}

        @ExceptionHandler
        public void failed(Exception ex) {}

        @Scheduled(fixedRate = 1)
        public void sweep() {}

        @EventListener
        public void heard(Object event) {}

        @Override
        public void onApplicationEvent(ContextRefreshedEvent event) {}

        @Override
        public void close() {}

        @Override
        public String toString() {
            return "pages";
        }
    }

    @Test
    void aResourceHasSevenNamedActionsAndAuthGuardsThemAll() {
        Router router =
                TestRouter.of(routes -> routes.resource("/photos", Photos.class).withAuth());

        assertThat(router.getRoutes())
                .extracting(Route::toString, Route::getName)
                .containsExactly(
                        tuple("GET /photos", "photos.index"),
                        tuple("GET /photos/create", "photos.create"),
                        tuple("POST /photos", "photos.store"),
                        tuple("GET /photos/:id", "photos.show"),
                        tuple("GET /photos/:id/edit", "photos.edit"),
                        tuple("PUT|PATCH /photos/:id", "photos.update"),
                        tuple("DELETE /photos/:id", "photos.destroy"));
        assertThat(router.getRoutes()).allSatisfy(route -> {
            assertThat(route.getAuth()).hasSize(1);
            assertThat(route.getName()).endsWith(route.getHandler().replaceAll(".*::", "."));
        });
    }

    @Test
    void aNestedResourceIsNamedAfterItsLiteralSegments() {
        Router router =
                TestRouter.of(routes -> routes.apiResource("(/:locale)/users/:user/photos", Photos.class, "photo")
                        .except("store", "update")
                        .withWhere("photo", "int"));

        assertThat(router.getRoutes())
                .extracting(Route::getName)
                .containsExactly("users.photos.index", "users.photos.show", "users.photos.destroy");
        assertThat(router.url("users.photos.show", Map.of("user", "ann", "photo", 7)))
                .isEqualTo("/users/ann/photos/7");
    }

    @Test
    void namesCanBeReplacedOrPrefixed() {
        Router router = TestRouter.of(routes -> routes.resource("/a", Photos.class)
                .only("index")
                .withName("pictures")
                .resource("/b", Photos.class)
                .only("index")
                .withName("admin.")
                .group(
                        "/c",
                        c -> c.resource("/d", Photos.class)
                                .only("index", "show")
                                .action("show", show -> show.withName("one")))
                .withName("c.")
                .controller("/e", Pages.class)
                .only("index")
                .withName("pages"));

        assertThat(router.getRoutes())
                .extracting(Route::getName)
                .containsExactly("pictures.index", "admin.b.index", "c.d.index", "c.one", "pages.index", null);
    }

    @Test
    void anActionHasOptionsOfItsOwn() {
        Router router = TestRouter.of(routes -> routes.resource("/photos", Photos.class)
                .only("show", "update", "destroy")
                .action("destroy", destroy -> destroy.withAuth())
                .action("update", update -> update.withMethods("POST")));

        assertThat(router.getRoutes())
                .extracting(Route::toString, route -> route.getAuth().size())
                .containsExactly(
                        tuple("GET /photos/:id", 0), tuple("POST /photos/:id", 0), tuple("DELETE /photos/:id", 1));
    }

    @Test
    void anActionThatIsMissingHiddenOrALifecycleMethodFailsAndIsNotAllowed() {
        Router router = TestRouter.of(routes -> routes.resource("/photos", ReadOnly.class));

        assertThat(router.getRoutes()).extracting(Route::getName).containsExactly("photos.index", "photos.show");
        assertThat(router.hasRoute("photos.edit")).isFalse();
        assertThat(List.of(router.go("/photos/create"), router.go("/photos/7/edit"), router.go("DELETE", "/photos/7")))
                .extracting(RouteMatch::getError)
                .containsOnly(RouterError.REST_RESOLVE_ERROR);
        assertThat(router.go("POST", "/photos/7").getAllowedMethods()).containsExactly("GET", "HEAD", "OPTIONS");
        assertThat(router.go("POST", "/photos/7/edit").getError()).isEqualTo(RouterError.NOT_FOUND_ERROR);
    }

    @Test
    void anotherRouteMayFillTheGapOfAMissingAction() {
        Router router = TestRouter.of(routes -> routes.resource("/photos", ReadOnly.class)
                .view("/photos/create", "form")
                .withName("photos.create"));

        assertThat(router.go("/photos/create").getCallback()).isEqualTo("view form");
    }

    @Test
    void aControllerExposesOnlyItsOwnPublicHandlerMethods() {
        Router router = TestRouter.of(routes -> routes.controller("/pages", Pages.class));

        assertThat(router.getRoutes())
                .extracting(Route::toString)
                .containsExactly(
                        "GET|POST /pages/action-contacts",
                        "GET|POST /pages/action-index",
                        "DELETE /pages/delete-user",
                        "GET /pages/get-users",
                        "GET|POST /pages",
                        "GET|POST /pages/index",
                        "GET|POST /pages/poster",
                        "GET|POST /pages/show-html-page");
        assertThat(router.go("/pages/to-string").getError()).isEqualTo(RouterError.CONTROLLER_RESOLVE_ERROR);
        assertThat(router.go("/pages/get-class").getError()).isEqualTo(RouterError.CONTROLLER_RESOLVE_ERROR);
        assertThat(router.go("/elsewhere").getError()).isEqualTo(RouterError.NOT_FOUND_ERROR);
    }

    @Test
    void onlyCanNameAGetterButNeverAHiddenMethod() {
        Router router = TestRouter.of(routes -> routes.controller("/pages", Pages.class)
                .only("getTitle", "poster")
                .withMethods("put"));

        assertThat(router.getRoutes())
                .extracting(Route::toString)
                .containsExactly("GET /pages/get-title", "PUT /pages/poster");
        for (String hidden : List.of("toString", "shielded", "close", "init")) {
            assertThatThrownBy(() -> TestRouter.of(
                            routes -> routes.controller("/pages", Pages.class).only(hidden)))
                    .hasMessageContaining("'" + hidden + "' is not an action of Pages.");
        }
    }

    @Test
    void actionsTakesOnlyMethodsNamedSo() {
        Router router = TestRouter.of(routes -> routes.actions("/site", Pages.class)
                .action("actionContacts", contacts -> contacts.withName("contacts")));

        assertThat(router.getRoutes())
                .extracting(Route::getPath)
                .containsExactly("/site/contacts", "/site", "/site/index");
        assertThat(router.url("contacts")).isEqualTo("/site/contacts");
    }
}
