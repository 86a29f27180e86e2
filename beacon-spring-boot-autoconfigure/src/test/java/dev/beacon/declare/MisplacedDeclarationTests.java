package dev.beacon.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteSpec;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A declaration never lands outside the scope that it seems to be in. */
class MisplacedDeclarationTests {

    public static class Tickets {

        public String show(String id) {
            return id;
        }
    }

    static Stream<Consumer<RouteSpec>> declarations() {
        return Stream.of(
                show -> show.post("/close", request -> "closed"),
                show -> show.withName("ticket").view("/close", "close"),
                show -> show.at(new Source("Web.java", 1)).redirect("/close", "/"),
                show -> show.group("/more", more -> more.view("/close", "close")),
                show -> show.resource("/notes", Tickets.class),
                show -> show.variant("tickets.show", ".json"),
                show -> show.otherwise(request -> "gone"),
                show -> show.when("/**", "log"),
                show -> show.remove("tickets.show"));
    }

    @ParameterizedTest
    @MethodSource("declarations")
    void anActionTakesNoDeclarations(Consumer<RouteSpec> declaration) {
        assertRefused(
                router -> router.resource("/tickets", Tickets.class).withAuth().action("show", declaration));
    }

    @Test
    void anOuterScopeTakesNoDeclarationsWhileAnActionRuns() {
        assertRefused(router -> router.resource("/tickets", Tickets.class)
                .withAuth()
                .action("show", show -> router.post("/close", request -> "closed")));
    }

    @Test
    void anActionThatIsKeptTakesNoDeclarationsLater() {
        assertRefused(router -> {
            AtomicReference<RouteSpec> show = new AtomicReference<>();
            router.resource("/tickets", Tickets.class).withAuth().action("show", show::set);
            show.get().post("/close", request -> "closed");
        });
    }

    @Test
    void theChainGoesOnAfterAnAction() {
        Router router = TestRouter.of(routes -> routes.resource("/tickets", Tickets.class)
                .only("show")
                .action("show", show -> show.withName("ticket"))
                .view("/about", "about"));

        assertThat(router.getRoutes()).map(Object::toString).containsExactly("GET /tickets/:id", "GET /about");
    }

    private static void assertRefused(Routes routes) {
        assertThatExceptionOfType(InvalidRoutesException.class)
                .isThrownBy(() -> TestRouter.of(routes))
                .withMessageContaining("This is declared inside action(...), which only takes that action's options");
    }
}
