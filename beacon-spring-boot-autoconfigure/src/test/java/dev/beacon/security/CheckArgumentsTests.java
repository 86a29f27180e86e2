package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PathVariable;

/** What a check's method may take, and what it gets. */
class CheckArgumentsTests {

    private static final Handler OK = request -> "ok";
    private static final String RULES = Rules.class.getName() + "::";

    static class Rules {

        public boolean request(RouteRequest request, RouteMatch match) {
            return request.param("id").equals("7") && match.getPath().equals("/request/:id");
        }

        public boolean renamed(@PathVariable("id") int first, @PathVariable(name = "id") int second) {
            return first + second == 14;
        }

        public boolean joined(String path) {
            return path.equals("a/b");
        }

        public boolean nullable(@Nullable String tab, @Nullable String unnamed) {
            return tab == null && unnamed == null;
        }

        public boolean required(String tab) {
            return true;
        }

        public boolean limit(Limit limit) {
            return limit.most == 3;
        }

        public boolean object(@Nullable Limit other) {
            return true;
        }
    }

    /** Text does not convert to it. */
    static class Limit {
        int most = 3;
    }

    @Test
    void argumentsComeFromTheRoute() {
        Routes routes = router -> {
            router.get("/request/:id", OK).withAuth(RULES + "request");
            router.get("/renamed/:id", OK).withAuth(RULES + "renamed");
            router.get("/joined/*path", OK).withAuth(RULES + "joined");
            router.get("/nullable(/:tab)", OK).withAuth(RULES + "nullable");
            router.get("/required(/:tab)", OK).withAuth(RULES + "required");
            router.get("/limit", OK).withAttribute("limit", new Limit()).withAuth(RULES + "limit");
        };
        try (TestApp app = TestApp.with(Rules.class).routes(routes).start()) {
            assertThat(List.of("/request/7", "/renamed/7", "/joined/a/b", "/nullable", "/required/a", "/limit"))
                    .extracting(path -> app.get(path).status())
                    .containsOnly(200);
            assertThat(List.of("/request/8", "/renamed/8", "/joined/a", "/nullable/a", "/required"))
                    .extracting(path -> app.get(path).status())
                    .containsOnly(403);
        }
    }

    interface Door {
        boolean opens(String key);
    }

    static class Lock implements Door {

        @Override
        public boolean opens(String key) {
            return key.equals("right");
        }

        @SuppressWarnings("UnusedMethod") // A check names it.
        private boolean hidden() {
            return true;
        }
    }

    static class ProxiedLock {

        @Bean
        Door door() {
            return (Door) new ProxyFactory(new Lock()).getProxy();
        }
    }

    @Test
    void theMethodIsCalledOnItsBeanOrElseOnOneInstance() {
        try (TestApp withBean = TestApp.with(ProxiedLock.class)
                        .routes(router -> router.get("/:key", OK).withAuth("door::opens"))
                        .start();
                TestApp without = TestApp.with()
                        .routes(router -> router.get("/:key", OK).withAuth(Lock.class.getName() + "::opens"))
                        .start()) {
            for (TestApp app : List.of(withBean, without)) {
                assertThat(app.get("/right").status()).isEqualTo(200);
                assertThat(app.get("/wrong").status()).isEqualTo(403);
            }
        }
    }

    @Test
    void aPrivateMethodFailsTheStart() {
        assertThat(TestApp.with()
                        .routes(router -> router.get("/", OK).withAuth(Lock.class.getName() + "::hidden"))
                        .failure())
                .hasMessageContaining("names a private method.");
    }

    @Test
    void anArgumentThatTheRouteCannotSupplyFailsTheStart() {
        InvalidRoutesException failure = TestApp.with(Rules.class)
                .routes(router -> {
                    router.get("/a/:limit", OK)
                            .withAttribute("limit", new Limit())
                            .withAuth(RULES + "limit");
                    router.get("/b", OK).withAuth(RULES + "object");
                })
                .failure();

        assertThat(failure.getMessage())
                .contains(
                        "takes 'limit' as Limit, to which its String does not convert.",
                        "takes 'other', but the route has no such parameter or attribute.");
    }
}
