package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import jakarta.servlet.ServletException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Spring puts a request's attributes back after an include, but not what is inside Beacon's one. */
class IncludeTests {

    @AutoClose
    static final TestApp app = TestApp.with().routes(IncludeTests::routes).start();

    static void routes(RouterDsl router) {
        router.get("/part", request -> "[" + request.servletRequest().getAttribute("menu") + "]")
                .withMiddleware(Middleware.before(request -> {
                    request.servletRequest().setAttribute("menu", "home");
                    return null;
                }));
        router.get("/broken", request -> {
            throw new IllegalStateException("broken");
        });
        router.get("/twice", IncludeTests::includeTwice);
        router.get("/wrapped", IncludeTests::includeTwice).withMiddleware(Middleware.before(request -> null));
        router.get("/forgiving", request -> {
            try {
                include(request, "/broken");
                return "included";
            } catch (ServletException ex) {
                return "went on";
            }
        });
    }

    private static Object includeTwice(RouteRequest request) throws Exception {
        include(request, "/part");
        include(request, "/part");
        request.servletResponse().flushBuffer();
        return null;
    }

    private static void include(RouteRequest request, String path) throws Exception {
        request.servletRequest()
                .getRequestDispatcher(path)
                .include(request.servletRequest(), request.servletResponse());
    }

    @Test
    void eachIncludeRunsItsMiddleware() {
        assertThat(app.get("/twice").body()).startsWith("[home][home]");
    }

    @Test
    void eachIncludeRunsItsMiddlewareInARouteThatHasSomeToo() {
        assertThat(app.get("/wrapped").body()).startsWith("[home][home]");
    }

    @Test
    void aHandlerKeepsItsRulesForResultsAfterAnIncludeThatThrew() {
        assertThat(app.get("/forgiving").body()).isEqualTo("went on");
    }
}
