package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.serve.link.RedirectHandler;
import dev.beacon.table.CompiledRoute;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;

class RedirectTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /new/*path  /old/a/b%20c  /new/a/b%20c?x=1
            /*path  /old/%2Fexample.org  /%2Fexample.org?x=1
            /*path  /old/%5Cexample.org  /%5Cexample.org?x=1
            (/*path)  /old/a  /a?x=1
            https://example.com/*path#top  /old/a  https://example.com/a?x=1#top
            http://example.com:81/*path  /old/a  http://example.com:81/a?x=1
            /find?q=:path  /old/a%26b  /find?q=a%26b&x=1
            pay  /old/a  https://localhost/pay?x=1
            """)
    void leadsToItsTargetAndNowhereElse(String target, String path, String location) {
        RouteMatch match = TestRouter.of(routes -> {
                    routes.get("/pay(/:plan)", "Pay::show").withName("pay").withSecure(true);
                    routes.redirect("/old/*path", target);
                })
                .go(path);
        MockHttpServletRequest servletRequest = new MockHttpServletRequest();
        servletRequest.setQueryString("x=1");
        RouteRequest request = mock();
        when(request.match()).thenReturn(match);
        when(request.param("path")).thenReturn("a&b");
        when(request.servletRequest()).thenReturn(servletRequest);
        RedirectHandler handler =
                (RedirectHandler) ((CompiledRoute) match.getRoute()).handler().function();

        assertThat(handler.handle(request).getHeaders().getFirst("Location")).isEqualTo(location);
    }

    @Test
    void anOptionalParameterInATargetsPathMustBeKnownToo() {
        assertThatThrownBy(() -> TestRouter.of(routes -> routes.redirect("/a/:id", "/b(/:ids)")))
                .hasMessageContaining("The target '/b(/:ids)' needs 'ids'");
    }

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
    void aLoopIsFoundAlsoWhereARouteHasADefaultOfItsOwn() {
        assertThatThrownBy(() ->
                        TestRouter.of(routes -> routes.redirect("/a", "/a").withDefault("tab", "x")))
                .hasMessageContaining("'/a' redirects to itself");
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
