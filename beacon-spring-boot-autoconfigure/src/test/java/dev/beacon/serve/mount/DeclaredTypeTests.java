package dev.beacon.serve.mount;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.AuthCheck;
import dev.beacon.serve.mount.desk.StaffDesk;
import dev.beacon.testing.TestApp;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.ProxyFactoryBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A controller keeps its checks where Spring knows its bean by another type than its class. */
public class DeclaredTypeTests {

    private static final AuthCheck HAS_KEY = request -> request.query("key") != null;

    @ParameterizedTest
    @ValueSource(classes = {AfterTheMapping.class, ByFactoryBean.class})
    void aMountGuardsItInPlace(Class<?> beans) {
        try (TestApp app = TestApp.with(beans)
                .routes(router -> router.mount("desk").withAuth(HAS_KEY))
                .start()) {
            assertGuarded(app, "/tickets/7");
        }
    }

    @Test
    void aMoveLeavesNothingAtTheOldUrl() {
        try (TestApp app = TestApp.with(AfterTheMapping.class)
                .routes(router ->
                        router.group("/v2", v2 -> v2.mount(StaffDesk.class)).withAuth(HAS_KEY))
                .start()) {
            assertGuarded(app, "/v2/tickets/7");
            assertThat(app.get("/tickets/7").status()).isEqualTo(404);
        }
    }

    @Test
    void aGuardedRouteToItsMethodFailsTheStart() {
        assertThat(TestApp.with(AfterTheMapping.class)
                        .routes(router ->
                                router.get("/staff/:id", to(StaffDesk::ticket)).withAuth(HAS_KEY))
                        .failure())
                .hasMessageContaining("Spring also serves its handler StaffDesk::ticket at '/tickets/{id}'");
    }

    @Test
    void aReloadThatMovesALazyBeanBackKeepsItsCheck() {
        try (TestApp app = TestApp.with(OnFirstUse.class)
                .routeFile("routes: [{group: /v2, routes: [{mount: desk}]}]")
                .start()) {
            assertThat(app.get("/v2/tickets/7").body()).isEqualTo("ticket 7");

            app.reload("routes: [{mount: desk, auth: true}]");

            assertThat(app.get("/tickets/7").status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {OnFirstUse.class, ForEachRequest.class, ByFactoryBean.class})
    void aBeanThatMayMissTheCheckOfItsOwnPackageFailsTheStart(Class<?> beans) {
        assertThat(TestApp.with(beans)
                        .routes(router -> {
                            router.mount("desk").withAuth(request -> true);
                            router.mountPackage(StaffDesk.class.getPackageName())
                                    .withAuth(HAS_KEY);
                        })
                        .failure())
                .hasMessageContaining(
                        "The bean 'desk' is declared as Desk. If it is a StaffDesk, it would miss this mount's guards.")
                .hasMessageContaining(
                        "Declare it with its own class, or give mount(\"desk\") the same checks and middleware.");
    }

    @Test
    void aBeanOfAParentContextIsKnownByItsClass() {
        try (GenericApplicationContext parent = new GenericApplicationContext()) {
            parent.getBeanFactory().registerSingleton("desk", new StaffDesk());
            parent.refresh();
            try (TestApp app = TestApp.with(AlsoOfParents.class)
                    .parent(parent)
                    .routes(router -> router.mountPackage(StaffDesk.class.getPackageName())
                            .withAuth(HAS_KEY))
                    .start()) {
                assertGuarded(app, "/tickets/7");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {OnFirstUse.class, ForEachRequest.class, ByFactoryBean.class})
    void itStartsOnceItsMountHasThatCheckToo(Class<?> beans) {
        try (TestApp app = TestApp.with(beans)
                .routes(router -> {
                    router.mount("desk").withAuth(HAS_KEY);
                    router.mountPackage(StaffDesk.class.getPackageName()).withAuth(HAS_KEY);
                })
                .start()) {
            assertGuarded(app, "/tickets/7");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {OnFirstUse.class, ForEachRequest.class, ByFactoryBean.class})
    void aMountThatHoldsBothTypesGuardsIt(Class<?> beans) {
        try (TestApp app = TestApp.with(beans)
                .routes(router ->
                        router.mountPackage(Desk.class.getPackageName()).withAuth(HAS_KEY))
                .start()) {
            assertGuarded(app, "/tickets/7");
        }
    }

    @Test
    void aProxyWithoutATargetIsInThePackageOfItsInterface() {
        try (TestApp app = TestApp.with(WithoutTarget.class, MountGuardTests.Files.class)
                .routes(router ->
                        router.mountPackage(Desk.class.getPackageName()).withAuth(HAS_KEY))
                .start()) {
            assertGuarded(app, "/tickets/7");
        }
    }

    private static void assertGuarded(TestApp app, String path) {
        assertThat(app.get(path).status()).isEqualTo(403);
        assertThat(app.get(path + "?key=1").body()).isEqualTo("ticket 7");
    }

    @RestController
    public interface Desk {
        @GetMapping("/tickets/{id}")
        String ticket(@PathVariable("id") String id);
    }

    /** As happens when an earlier bean injects the handler mapping. */
    static class AfterTheMapping {
        @Bean
        @DependsOn("requestMappingHandlerMapping")
        Desk desk() {
            return new StaffDesk();
        }
    }

    static class OnFirstUse {
        @Bean
        @Lazy
        Desk desk() {
            return new StaffDesk();
        }
    }

    static class ForEachRequest {
        @Bean
        @RequestScope
        Desk desk() {
            return new StaffDesk();
        }
    }

    static class ByFactoryBean {
        @Bean
        ProxyFactoryBean desk() {
            ProxyFactoryBean factory = new ProxyFactoryBean();
            factory.setTarget(new StaffDesk());
            factory.setInterfaces(Desk.class);
            return factory;
        }
    }

    static class AlsoOfParents implements WebMvcRegistrations {
        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
            mapping.setDetectHandlerMethodsInAncestorContexts(true);
            return mapping;
        }
    }

    static class WithoutTarget {
        @Bean
        Desk desk() {
            return ProxyFactory.getProxy(Desk.class, (MethodInterceptor) call -> "ticket " + call.getArguments()[0]);
        }
    }
}
