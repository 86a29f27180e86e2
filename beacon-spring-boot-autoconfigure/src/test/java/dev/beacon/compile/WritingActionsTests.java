package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** By convention, GET never runs a method that says that it writes. */
class WritingActionsTests {

    record Form(String title) {}

    static class Cart {
        public void address() {}

        public void create(Model model) {}

        public void updateForm() {}

        @GetMapping
        public void storeHours() {}

        public void destroy() {}

        public void addItem() {}

        @PostMapping
        public void checkout() {}

        public void actionSave() {}
    }

    static class RailsPosts {
        public void create(Form form) {}
    }

    static class LaravelPosts {
        public void create(Form form) {}

        public void store(Form form) {}
    }

    @Test
    void aControllersWritingMethodsTakeNoGet() {
        Router router = TestRouter.of(routes ->
                routes.controller("/cart", Cart.class).except("actionSave").actions("/yii", Cart.class));

        assertThat(router.getRoutes())
                .map(Object::toString)
                .containsExactlyInAnyOrder(
                        "GET|POST /cart/address",
                        "GET|POST /cart/create",
                        "GET|POST /cart/update-form",
                        "GET|POST /cart/store-hours",
                        "POST /cart/destroy",
                        "POST /cart/add-item",
                        "POST /cart/checkout",
                        "POST /yii/save");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "get", "HEAD"})
    void onlyTheActionsOwnMethodsGiveItGet(String method) {
        Router router = TestRouter.of(routes -> routes.controller("/cart", Cart.class)
                .withMethods(method)
                .action("addItem", own -> own.withMethods("GET")));

        assertThat(router.go("HEAD", "/cart/destroy").getStatus()).isEqualTo(405);
        assertThat(router.go("POST", "/cart/destroy").isFound()).isTrue();
        assertThat(router.go("GET", "/cart/add-item").isFound()).isTrue();
    }

    @Test
    void aResourceRefusesACreateThatSaves() {
        assertThatThrownBy(() -> TestRouter.of(routes -> routes.resource("/posts", RailsPosts.class)))
                .hasMessageContaining("RailsPosts::create seems to change data, but a resource runs it for GET")
                .hasMessageContaining("Name the method that saves a new item 'store'.");

        Router router = TestRouter.of(
                routes -> routes.resource("/posts", LaravelPosts.class).only("create", "store"));
        assertThat(router.go("/posts/create").getCallback()).isEqualTo("LaravelPosts::create");
    }

    @Test
    void aResourceNeedsEachActionThatOnlyNames() {
        assertThatThrownBy(() -> TestRouter.of(
                        routes -> routes.resource("/posts", LaravelPosts.class).only("store", "show")))
                .hasMessageContaining("LaravelPosts has no public method for 'show', which only(...) names.");
    }
}
