package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Route;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.web.context.annotation.RequestScope;

/** However Spring comes by a bean that declares routes, they are declared once, or the start fails. */
class DeclaringBeansTests {

    private static RouterDsl declare(RouterDsl router, String path) {
        return router.get(path, request -> "ok");
    }

    @Test
    void aScannedBeanMethodGuardsUnderLazyInitialization() {
        try (TestApp app = TestApp.with(Scanning.class)
                .routes(router -> declare(router, "/a"))
                .properties("spring.main.lazy-initialization=true")
                .start()) {
            assertThat(app.get("/a").status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfBeanDeclaresOnce(boolean lazy) {
        try (TestApp app = TestApp.with(Kinds.class, ByField.class, Factory.class)
                .properties("spring.main.lazy-initialization=" + lazy)
                .start()) {
            assertThat(app.router().getRoutes())
                    .extracting(Route::getPath)
                    .containsExactlyInAnyOrder(
                            "/lazy",
                            "/provider",
                            "/overloaded",
                            "/supplier",
                            "/prototype",
                            "/injected-prototype",
                            "/field",
                            "/factory",
                            "/proxied",
                            "/qualified/part",
                            "/called/part");
            assertThat(app.context().getBeanFactory().containsSingleton("unrelated"))
                    .isFalse();
        }
    }

    @Test
    void refusesADeclarerWhoseScopeIsNotActive() {
        assertThat(TestApp.with(PerRequest.class).failure())
                .hasMessageContaining("perRequest': This bean injects RouterDsl, but its scope is not active");
    }

    @Test
    void refusesRoutesThatNothingAutowires() {
        assertThat(TestApp.with(NonCandidates.class).failure().getMistakes())
                .allMatch(mistake -> mistake.problem().contains("nothing uses it"))
                .extracting(mistake -> mistake.source().toString())
                .containsExactly("bean 'noCandidate'", "bean 'noDefault'");
    }

    @Test
    void refusesRoutesInAChildContextUnlessTheParentHasThemToo() {
        try (TestApp app =
                TestApp.with().routes(router -> declare(router, "/a")).start()) {
            startChild(app, "testRoutes0");

            assertThatThrownBy(() -> startChild(app, "more"))
                    .isInstanceOf(InvalidRoutesException.class)
                    .hasMessageContaining("bean 'more': This Routes bean is in a child context");
        }
    }

    private static void startChild(TestApp app, String routesBean) {
        try (AnnotationConfigApplicationContext child = new AnnotationConfigApplicationContext()) {
            child.setParent(app.context());
            child.registerBean(routesBean, Routes.class, () -> router -> declare(router, "/child"));
            child.refresh();
        }
    }

    @ComponentScan(
            useDefaultFilters = false,
            resourcePattern = "DeclaringBeansTests*.class",
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Scanned.class))
    static class Scanning {}

    static class Scanned {

        @Bean
        Object guard(RouterDsl router) {
            return router.globals().withAuth(request -> false);
        }
    }

    @Configuration
    static class Kinds {

        @Bean
        static BeanDefinitionRegistryPostProcessor suppliers(BeanFactory beans) {
            return (BeanDefinitionRegistry registry) -> registry.registerBeanDefinition(
                    "supplied",
                    new RootBeanDefinition(
                            RouterDsl.class, () -> declare(beans.getBean("routerDsl", RouterDsl.class), "/supplier")));
        }

        @Bean
        @Lazy
        Object lazy(RouterDsl router) {
            return declare(router, "/lazy");
        }

        @Bean
        @Lazy
        Object provided(ObjectProvider<RouterDsl> router) {
            return declare(router.getObject(), "/provider");
        }

        @Bean
        @Lazy
        Object unrelated() {
            return "unrelated";
        }

        @Bean
        @Scope("prototype")
        Object prototype(RouterDsl router) {
            return declare(router, "/prototype");
        }

        @Bean
        @Scope("prototype")
        Object withArguments(RouterDsl router, Thread owner) {
            return declare(router, "/" + owner.getName());
        }

        @Bean
        @Scope("prototype")
        StringBuilder injectedPrototype(ObjectProvider<RouterDsl> router) {
            declare(router.getObject(), "/injected-prototype");
            return new StringBuilder();
        }

        @Bean
        @Lazy(false)
        Object user(StringBuilder injectedPrototype) {
            return "user";
        }

        @Bean
        @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.INTERFACES)
        Routes proxied() {
            return router -> declare(router, "/proxied");
        }

        @Bean(defaultCandidate = false)
        Routes qualified() {
            return router -> declare(router, "/part");
        }

        @Bean(autowireCandidate = false)
        Routes called() {
            return router -> declare(router, "/part");
        }

        @Bean
        Routes whole(@Qualifier("qualified") Routes part) {
            return router -> router.group("/qualified", part).group("/called", called());
        }

        @Configuration(proxyBeanMethods = false, enforceUniqueMethods = false)
        static class Overloads {

            @Bean
            Object overloaded() {
                return "not chosen";
            }

            @Bean
            Object overloaded(RouterDsl router) {
                return declare(router, "/overloaded");
            }
        }
    }

    @Lazy
    static class ByField {

        @Autowired
        Optional<RouterDsl> router;

        @Autowired
        void declareNow() {
            declare(router.orElseThrow(), "/field");
        }
    }

    record Factory(RouterDsl router) implements FactoryBean<Integer> {

        @Override
        public Integer getObject() {
            declare(router, "/factory");
            return 1;
        }

        @Override
        public Class<?> getObjectType() {
            return Integer.class;
        }
    }

    static class PerRequest {

        @Bean
        @RequestScope(proxyMode = ScopedProxyMode.NO)
        Object perRequest(RouterDsl router) {
            return router.globals().withAuth();
        }
    }

    static class NonCandidates {

        @Bean(autowireCandidate = false)
        Routes noCandidate() {
            return router -> router.globals().withAuth();
        }

        @Bean(defaultCandidate = false)
        Routes noDefault() {
            return router -> router.globals().withAuth();
        }
    }
}
