package dev.beacon.inspect;

import static dev.beacon.Handler.to;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PostConstruct;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartFactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.cache.CacheManager;
import org.springframework.cache.support.NoOpCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Has services that announce their start, and beans that register endpoints in each of the usual ways. */
@EnableMethodSecurity
@Import({
    ApplicationWithServices.Accounts.class,
    ApplicationWithServices.Orders.class,
    ApplicationWithServices.Reports.class,
    ApplicationWithServices.Settings.class,
    ApplicationWithServices.Plugins.class,
    ApplicationWithServices.Plugin.class,
    ApplicationWithServices.Listener.class,
    ApplicationWithServices.PermissionSync.class,
    ApplicationWithServices.Declarer.class
})
class ApplicationWithServices {

    static final String STARTED = "STARTED ";

    static TestApp start(String... properties) {
        return TestApp.with(ApplicationWithServices.class)
                .security()
                .actuator()
                .properties("management.endpoints.web.exposure.include=*")
                .properties("spring.profiles.active=prod")
                .properties(properties)
                .start();
    }

    public static void main(String[] properties) {
        // On a port of its own, the Actuator would be missing from the report.
        System.clearProperty("management.server.address");
        System.clearProperty("management.server.port");
        start(properties).close();
    }

    static void started(String service) {
        System.out.println(STARTED + service);
    }

    @Bean
    InitializingBean migration() {
        return () -> started("migration");
    }

    @Bean
    DataSource database() {
        started("database");
        return Mockito.mock(DataSource.class);
    }

    @Bean
    CacheManager caches() {
        started("cache");
        return new NoOpCacheManager();
    }

    interface Repository {}

    static class RepositoryFactory implements SmartFactoryBean<Repository> {

        RepositoryFactory() {
            started("repository");
        }

        @Override
        public Repository getObject() {
            return new Repository() {};
        }

        @Override
        public Class<?> getObjectType() {
            return Repository.class;
        }
    }

    @Bean
    RepositoryFactory repository() {
        return new RepositoryFactory();
    }

    static class Accounts {

        @PostConstruct
        void addAdmin() {
            started("accounts");
        }
    }

    /** A service that a rule really calls. */
    @DependsOn("migration")
    static class Settings {

        private final String open;

        Settings() {
            started("settings");
            open = "/plugins/**";
        }

        String openPaths() {
            return open;
        }
    }

    @Bean
    Filter tokens(Accounts accounts, Repository repository, ObjectProvider<DataSource> database, MeterRegistry meters) {
        Counter.builder("tokens").register(meters);
        database.getObject();
        return (request, response, chain) -> chain.doFilter(request, response);
    }

    @Bean
    SecurityFilterChain chain(HttpSecurity http, Settings settings, Map<String, CacheManager> caches) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(settings.openPaths())
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .build();
    }

    @RestController
    static class Orders {

        Orders() {
            started("controller");
        }

        @GetMapping("/orders")
        @PreAuthorize("hasRole('CLERK')")
        String index() {
            return "orders";
        }
    }

    static class Reports {

        Reports() {
            started("handler");
        }

        @PreAuthorize("hasRole('BOSS')")
        public String show() {
            return "report";
        }
    }

    @Bean
    Routes routes(Reports reports) {
        return router -> router.get("/reports", to(Reports::show))
                .get("/reports/bound", to(reports::show))
                .get("/audit", to(Audit::show))
                .withMiddleware("throttle:5/1m");
    }

    interface Audit {

        String show();
    }

    static class GuardedAudit implements Audit {

        @Override
        @PreAuthorize("hasRole('AUDITOR')")
        public String show() {
            return "audit";
        }
    }

    @Bean
    Audit audit() {
        return new GuardedAudit();
    }

    static class Declarer {

        Declarer(RouterDsl router, Accounts accounts) {
            router.view("/declared", "page").withAuth("hasRole('GUEST')");
        }
    }

    interface Api {}

    @RestController
    static class HiddenController implements Api {

        @GetMapping("/hidden")
        String show() {
            return "hidden";
        }
    }

    @Bean
    Api api() {
        return new HiddenController();
    }

    static class Plugins {

        private final ApplicationContext context;

        Plugins(ApplicationContext context) {
            this.context = context;
        }

        void add(String name) {
            RequestMappingHandlerMapping mapping =
                    context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
            mapping.registerMapping(
                    RequestMappingInfo.paths("/plugins/" + name)
                            .options(mapping.getBuilderConfiguration())
                            .build(),
                    this,
                    ClassUtils.getMethod(Plugins.class, "serve"));
        }

        public void serve() {}
    }

    @DependsOn("api")
    static class Plugin implements SmartInitializingSingleton {

        private final Plugins plugins;

        Plugin(Plugins plugins) {
            this.plugins = plugins;
        }

        @PostConstruct
        void register() {
            plugins.add("constructed");
        }

        @Override
        public void afterSingletonsInstantiated() {
            plugins.add("initialized");
        }

        @EventListener(ApplicationReadyEvent.class)
        void registerLate() {
            plugins.add("ready");
        }

        @EventListener(ApplicationReadyEvent.class)
        void warmUp() {
            started("warm-up");
        }
    }

    record Listener(Plugins plugins) implements ApplicationListener<ContextRefreshedEvent> {

        @Override
        public void onApplicationEvent(ContextRefreshedEvent event) {
            plugins.add("refreshed");
        }
    }

    @Bean
    ApplicationRunner registeringRunner(Plugins plugins) {
        return arguments -> plugins.add("run");
    }

    @Bean
    ApplicationRunner importJob() {
        return arguments -> started("import");
    }

    /** Reads the mappings, as one does that copies them to a table of permissions. */
    static class PermissionSync {

        PermissionSync(List<RequestMappingHandlerMapping> mappings) {
            started("sync of " + mappings.get(0).getHandlerMethods().isEmpty());
        }
    }

    @Bean
    ServletContextInitializer console() {
        return container ->
                container.addServlet("console", new HttpServlet() {}).addMapping("/console/*");
    }
}
