package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.serve.mount.partners.Offers;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Beacon's handler adapter runs the checks, so the start fails where a servlet would call a handler without it. */
class SkippedAdapterTests {

    private static final Routes MOUNT =
            router -> router.mountPackage(Offers.class.getPackageName()).withAuth();
    private static final Routes ROUTE =
            router -> router.get("/own", request -> "own").withAuth();

    @Test
    void anAdapterAheadOfBeacons() {
        assertThat(TestApp.with(Offers.class, Foremost.class).routes(MOUNT).failure())
                .hasMessageContainingAll(
                        "The handler adapter Foremost comes before Beacon's, so handlers would run without their checks"
                                + " and middleware.",
                        "Give it a later order, such as HIGHEST_PRECEDENCE + 1.");
    }

    @Test
    void theMainServletDetectsNoAdapters() {
        assertThat(TestApp.with(MainServlet.class).routes(ROUTE).failure())
                .hasMessageContainingAll(
                        "A DispatcherServlet does not look for Beacon's handler adapter",
                        "Remove its setDetectAllHandlerAdapters(false).");
    }

    @Test
    void aSecondServletNeedsItOnlyForMounts() {
        assertThat(TestApp.with(SecondServlet.class).routes(MOUNT).failure())
                .hasMessageContaining("Remove its setDetectAllHandlerAdapters(false).");

        try (TestApp app = TestApp.with(SecondServlet.class).routes(ROUTE).start()) {
            assertThat(app.get("/own").status()).isEqualTo(403);
            assertThat(app.get("/partners/offers").body()).isEqualTo("offers");
        }
    }

    @Test
    void theDependencyAloneNeedsNoAdapter() {
        try (TestApp app =
                TestApp.with(Offers.class, MainServlet.class, Foremost.class).start()) {
            assertThat(app.get("/offers").body()).isEqualTo("offers");
        }
    }

    static class Foremost extends RequestMappingHandlerAdapter implements PriorityOrdered {
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    static class MainServlet {
        @Bean
        DispatcherServlet dispatcherServlet() {
            DispatcherServlet servlet = new DispatcherServlet();
            servlet.setDetectAllHandlerAdapters(false);
            return servlet;
        }
    }

    static class SecondServlet {
        @Bean
        ServletRegistrationBean<DispatcherServlet> partners() {
            AnnotationConfigWebApplicationContext own = new AnnotationConfigWebApplicationContext();
            own.register(SecondWayInTests.Partners.class, Offers.class);
            DispatcherServlet servlet = new DispatcherServlet(own);
            servlet.setDetectAllHandlerAdapters(false);
            var registration = new ServletRegistrationBean<>(servlet, "/partners/*");
            registration.setName("partners");
            return registration;
        }
    }
}
