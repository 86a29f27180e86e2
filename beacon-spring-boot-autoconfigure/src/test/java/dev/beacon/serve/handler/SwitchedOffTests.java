package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;

/** Beacon creates no class that {@code @Profile} or another condition has switched off. */
class SwitchedOffTests {

    private static final List<String> PATHS = List.of(
            "/dev",
            "/reference",
            "/text",
            "/name",
            "/static",
            "/things",
            "/property",
            "/bean-method",
            "/function",
            "/by-profile",
            "/by-property",
            "/by-name");

    private static final Routes ROUTES = router -> {
        router.mount(DevOnly.class).withoutAuth();
        router.get("/reference", to(DevOnly::index))
                .withName("reference")
                .withMiddleware(DevAudit.class)
                .withoutAuth();
        router.get("/text", "DevOnly::index").withAuth(DevAudit.class.getName() + "::allows");
        router.get("/name", "devTool::index");
        router.get("/static", to(DevOnly::version));
        router.resource("/things", DevOnly.class).only("index").withoutAuth();
        router.get("/property", to(ByProperty::index));
        router.get("/bean-method", to(DevTool::index));
        router.get("/function", "ping");
        router.get("/by-profile", to(DevConsole::index));
        router.get("/by-property", to(ToolConsole::index));
        router.get("/by-name", "console::index");
        router.get("/needs-bean", to(NeedsBean::index));
    };

    @Test
    void aRouteWhoseHandlerIsOffHasAUrlButIsNotServed() {
        try (TestApp app = TestApp.with(DevOnly.class, DevConfiguration.class, WholeDev.class, WholeTools.class)
                .routes(ROUTES)
                .properties("spring.profiles.active=prod")
                .start()) {
            assertThat(PATHS).extracting(path -> app.get(path).status()).containsOnly(404);
            assertThat(app.get("/needs-bean").status()).isEqualTo(404);
            assertThat(app.router().getRoutes()).isEmpty();
            assertThat(app.router().url("reference", Map.of())).isEqualTo("/reference");
        }
    }

    @Test
    void aClassWhoseConditionsHoldIsServedWithOrWithoutABean() {
        try (TestApp app = TestApp.with(DevConfiguration.class, WholeDev.class, WholeTools.class)
                .routes(ROUTES)
                .properties("spring.profiles.active=dev", "tools.enabled=true")
                .start()) {
            assertThat(PATHS).extracting(path -> app.get(path).status()).containsOnly(200);
            assertThat(app.get("/needs-bean").status()).isEqualTo(200);
        }
    }

    @Test
    void aCheckOrMiddlewareThatIsOffFailsTheStart() {
        String audit = DevAudit.class.getName();
        List<Routes> uses = List.of(
                router -> router.get("/", request -> "").withAuth(audit + "::allows"),
                router -> router.get("/", request -> "").withAuth(audit + "::always"),
                router -> router.get("/", request -> "").withMiddleware(DevAudit.class),
                router -> router.get("/", request -> "").withMiddleware(audit));
        assertThat(uses)
                .allSatisfy(routes -> assertThat(TestApp.with().routes(routes).failure())
                        .hasMessageContaining("DevAudit is switched off by its @Profile or another bean condition."));
    }

    @RestController
    @Profile("dev")
    public static class DevOnly {

        @GetMapping("/dev")
        public String index() {
            return "dev";
        }

        static String version() {
            return "1";
        }
    }

    @ConditionalOnProperty("tools.enabled")
    static class ByProperty {

        String index() {
            return "property";
        }
    }

    static class DevTool {

        String index() {
            return "tool";
        }
    }

    @Component
    @ConditionalOnBean(DevTool.class)
    static class NeedsBean {

        String index() {
            return "needs";
        }
    }

    @AutoConfigurationPackage
    static class DevConfiguration {

        @Bean
        @Profile("dev")
        DevTool devTool() {
            return new DevTool();
        }

        @Bean
        @Profile("dev")
        Handler ping() {
            return request -> "pong";
        }
    }

    static class DevConsole {

        String index() {
            return "console";
        }
    }

    static class ToolConsole {

        String index() {
            return "tools";
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Profile("dev")
    static class WholeDev {

        @Bean
        DevConsole console() {
            return new DevConsole();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnProperty("tools.enabled")
    static class WholeTools {

        @Bean
        ToolConsole tools() {
            return new ToolConsole();
        }
    }

    @Profile("dev")
    static class DevAudit implements HandlerInterceptor {

        boolean allows() {
            return true;
        }

        static boolean always() {
            return true;
        }
    }
}
