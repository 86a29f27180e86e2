package released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.beacon.Middleware;
import dev.beacon.RouteEvent;
import dev.beacon.RouteMatch;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** The calls with which a program tests its own listeners and middleware. */
class OwnCodeTests {

    private final MockHttpServletRequest request = new MockHttpServletRequest("GET", "/a");
    private final MockHttpServletResponse response = new MockHttpServletResponse();

    @Test
    void makesEvents() {
        RouteMatch match =
                TestRouter.of(router -> router.get("/a", "Pages::echo")).go("/a");
        Events events = new Events();
        events.on(new RouteEvent.Before(match, request));
        events.on(new RouteEvent.After(match, request, 204, null));
        events.on(new RouteEvent.Failed(match, request));
        assertThat(events.seen).contains("before /a true", "after /a true 204 null", "failed /a null");
    }

    @Test
    void callsMiddleware() throws Exception {
        Middleware.After after = (ignored, answer) -> answer.setStatus(204);
        after.after(null, response);
        assertThat(response.getStatus()).isEqualTo(204);
        assertThatIllegalStateException()
                .isThrownBy(() -> Middleware.after(after).preHandle(request, response, this));
    }
}
