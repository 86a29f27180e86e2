package dev.beacon.serve.mount;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.RouteMistake;
import dev.beacon.Routes;
import dev.beacon.serve.mount.partners.Offers;
import dev.beacon.testing.RawHttp;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A guarded method is not open by a second way: a route, a mount, a subclass, another mapping or another servlet. */
class SecondWayInTests {

    private static final String PARTNERS = Offers.class.getPackageName();

    @Test
    void aMountAndARouteToOneMethodAreBothMarked() {
        assertThat(TestApp.with(Reports.class, Ledger.class)
                        .routes(router -> {
                            router.mount(Reports.class);
                            router.get("/admin/all", to(Reports::all)).withAuth();
                            router.mount(Ledger.class).withAuth();
                            router.get("/books", to(Ledger::all));
                        })
                        .failure())
                .hasMessageContainingAll(
                        "GET /reports/all has no auth check, though GET /admin/all",
                        "GET /books has no auth check, though GET /ledger");
    }

    @Test
    void aSubclassOfAGuardedControllerIsMarkedToo() {
        Routes guarded = router -> router.mount(Reports.class).withAuth();
        assertThat(TestApp.with(Reports.class, NewReports.class, OwnReports.class)
                        .routes(guarded)
                        .routes(router -> router.mount(OwnReports.class).withMiddleware("log"))
                        .failure())
                .hasMessageContainingAll(
                        "Reports::all is guarded, but NewReports inherits it",
                        "Reports::all is guarded, but OwnReports inherits it",
                        "Add mount(NewReports.class) with withAuth");

        try (TestApp app = TestApp.with(Reports.class, NewReports.class)
                .routes(guarded)
                .routes(router -> router.mount(NewReports.class).withoutAuth())
                .routes(router -> router.get("/sample", to(Reports::all)).withoutAuth())
                .start()) {
            assertThat(app.get("/reports/all").status()).isEqualTo(403);
            assertThat(app.get("/new/all").body()).isEqualTo("reports");
            assertThat(app.get("/sample").body()).isEqualTo("reports");
        }
    }

    @Test
    void anErrorControllersOtherMethodsDoNotMissThePackagesCheck() {
        Routes guarded =
                router -> router.mountPackage(getClass().getPackageName()).withAuth();
        assertThat(TestApp.with(Home.class).routes(guarded).failure().getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactly(
                        "This mount skips Home::dashboard, since its class is an ErrorController, so it would be open.");

        try (TestApp app = TestApp.with(Home.class)
                .routes(guarded)
                .routes(router -> router.mount(Home.class).only("dashboard"))
                .start()) {
            assertThat(app.get("/dashboard"))
                    .extracting(Response::status, Response::body)
                    .containsExactly(403, "Sorry");
        }
    }

    @Test
    void theCheckOfAWhenFollowsItsMethodToAnotherUrl() throws Exception {
        try (TestApp app = TestApp.with(Reports.class)
                .routes(router -> router.mount(Reports.class).when("/reports/**", "auth"))
                .start()) {
            var spring = app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
            spring.registerMapping(
                    RequestMappingInfo.paths("/later")
                            .options(spring.getBuilderConfiguration())
                            .build(),
                    app.context().getBean(Reports.class),
                    Reports.class.getDeclaredMethod("all"));

            assertThat(app.get("/later").status()).isEqualTo(403);
        }
    }

    @Test
    void aThrottleThatMissesItsControllerFailsTheStart() {
        assertThat(TestApp.with(Reports.class, Ledger.class)
                        .routes(router -> router.when("/reports/**", "throttle:5/1m")
                                .when("/ledger", "log")
                                .when("/**", "throttle:5/1m", "POST"))
                        .failure()
                        .getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactly("No route lies at /reports/**, and the middleware of this when does not reach"
                        + " Reports::all, which does.");
    }

    @Test
    void requireAuthFindsAControllerOfAnotherMapping() {
        assertThat(TestApp.with(MountGuardTests.Reports.class, MountGuardTests.SecondMapping.class)
                        .properties("beacon.security.require-auth=true")
                        .routes(router -> router.mountPackage(getClass().getPackageName()))
                        .failure())
                .hasMessageContaining("GET /base/report has no auth check, and beacon.security.require-auth is on.");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void requireAuthAndReloadsHoldForASecondServlet(CapturedOutput output) {
        String mount = "routes: [{mount-package: " + PARTNERS;
        try (TestApp app = TestApp.with(SecondServlet.class)
                .properties("beacon.security.require-auth=true")
                .routeFile(mount + "}]")
                .start()) {
            assertThat(app.get("/partners/offers").status()).isEqualTo(403);
            assertThat(output).contains("Add withAuth to the mount of " + PARTNERS);

            app.reload(mount + ", auth: true}]");
            for (String weaker : new String[] {"routes: []", mount + "}]"}) {
                assertThatThrownBy(() -> app.reload(weaker))
                        .hasMessageContaining(
                                "This reload would leave the package " + PARTNERS + " without its check.");
            }
            assertThat(app.get("/partners/offers").status()).isEqualTo(403);

            app.reload(mount + ", without-auth: true}]");
            assertThat(app.get("/partners/offers").body()).isEqualTo("offers");
        }
    }

    @Test
    void aPackagesCheckHoldsOnTheManagementPort() {
        try (TestApp app = TestApp.with(Operations.class)
                .actuator()
                .properties(
                        "management.server.port=0",
                        "management.server.address=127.0.0.1",
                        "management.endpoints.web.exposure.include=operations,health")
                .routes(router -> router.mountPackage(getClass().getPackageName())
                        .withAuth(request -> request.query("key") != null))
                .routes(router -> router.get("/status", request -> "up").withHeaders("X-Probe"))
                .start()) {
            int port = app.context().getEnvironment().getRequiredProperty("local.management.port", Integer.class);

            assertThat(List.of("/operations/drain", "/operations/drain?key=1", "/health", "/none"))
                    .map(path ->
                            RawHttp.send(port, "GET", "/actuator" + path, null).status())
                    .containsExactly(403, 200, 200, 404);
            assertThat(RawHttp.send(port, "GET", "/status", null).header("Vary"))
                    .as("the routes of the main port")
                    .isNull();
        }
    }

    @Test
    void aMappingCannotMoveInPart() {
        assertThat(TestApp.with(Pages.class)
                        .routes(router -> router.group("", pages -> pages.mount(Pages.class))
                                .withWhere("id", "int"))
                        .failure())
                .hasMessageContainingAll(
                        "This mount moves only some paths of Pages::page, so Spring would still serve '/pages/{id}' as before.",
                        "Give that path a method of its own.");
    }

    @RestController
    static class Pages {
        @GetMapping({"/pages", "/pages/{id}"})
        String page() {
            return "page";
        }
    }

    @SuppressWarnings("removal") // Applications still have such endpoints.
    @org.springframework.boot.actuate.endpoint.web.annotation.RestControllerEndpoint(id = "operations")
    static class Operations {
        @GetMapping("/drain")
        String drain() {
            return "drained";
        }
    }

    @RestController
    @RequestMapping("/reports")
    static class Reports {
        @GetMapping("/all")
        String all() {
            return "reports";
        }
    }

    @RestController
    @RequestMapping("/new")
    static class NewReports extends Reports {}

    @RestController
    @RequestMapping("/own")
    static class OwnReports extends Reports {
        @Override
        String all() {
            return "own " + super.all();
        }
    }

    @RestController
    static class Ledger {
        @GetMapping("/ledger")
        String all() {
            return "ledger";
        }
    }

    @RestController
    static class Home implements ErrorController {
        @RequestMapping("/error")
        String error() {
            return "Sorry";
        }

        @GetMapping("/dashboard")
        String dashboard() {
            return "figures";
        }
    }

    @EnableWebMvc
    static class Partners {}

    static class SecondServlet {
        @Bean
        ServletRegistrationBean<DispatcherServlet> partners() {
            AnnotationConfigWebApplicationContext own = new AnnotationConfigWebApplicationContext();
            own.register(Partners.class, Offers.class);
            var servlet = new ServletRegistrationBean<>(new DispatcherServlet(own), "/partners/*");
            servlet.setName("partners");
            return servlet;
        }
    }
}
