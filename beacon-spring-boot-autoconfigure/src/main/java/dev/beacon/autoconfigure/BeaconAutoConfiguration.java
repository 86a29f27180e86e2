package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.annotated.AnnotatedControllers;
import dev.beacon.compile.ReloadableRoutes;
import dev.beacon.compile.RouteCompiler;
import dev.beacon.compile.RouteTableLoader;
import dev.beacon.dsl.Recording;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.link.Links;
import dev.beacon.link.Urls;
import dev.beacon.middleware.MiddlewareCatalog;
import dev.beacon.router.TableRouter;
import dev.beacon.table.LiveTable;
import dev.beacon.table.TableSettings;
import dev.beacon.verify.OtherPaths;
import dev.beacon.verify.TableCheck;
import dev.beacon.web.DispatcherServlets;
import jakarta.servlet.ServletContext;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;

/** Adds Beacon to a Spring MVC application. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration",
            "org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnProperty(name = "beacon.enabled", havingValue = "true", matchIfMissing = true)
@EnableConfigurationProperties(BeaconProperties.class)
@Import({
    HandlerConfiguration.class,
    MiddlewareConfiguration.class,
    YamlConfiguration.class,
    TemplateConfiguration.class,
    InspectionConfiguration.class,
    WebConfiguration.class,
})
public final class BeaconAutoConfiguration {

    @Bean
    static IgnoredRoutesBeans beaconIgnoredRoutesBeans(ConfigurableApplicationContext context) {
        return new IgnoredRoutesBeans(context);
    }

    @Bean
    static EagerDeclarers beaconEagerDeclarers() {
        return new EagerDeclarers();
    }

    @Bean
    @ConditionalOnMissingBean
    Recording beaconRecording(Environment environment) {
        return new Recording(environment::resolveRequiredPlaceholders);
    }

    /** Primary, because a bean method that declares routes may well return the end of its chain. */
    @Bean
    @Primary
    @ConditionalOnMissingBean(name = "routerDsl")
    RouterDsl routerDsl(Recording recording) {
        return recording.dsl();
    }

    @Bean
    @ConditionalOnMissingBean
    LiveTable beaconTable() {
        return new LiveTable();
    }

    @Bean
    @ConditionalOnMissingBean
    Urls beaconUrls(
            BeaconProperties properties, ObjectProvider<ServletContext> servletContext, DispatcherServlets servlets) {
        String contextPath = servletContext.stream()
                .findFirst()
                .map(ServletContext::getContextPath)
                .orElse("");
        return new Urls(properties.baseUrl(), contextPath, servlets::prefix);
    }

    @Bean
    @ConditionalOnMissingBean
    Router beacon(
            LiveTable tables,
            Urls urls,
            @Qualifier("mvcConversionService") ObjectProvider<ConversionService> conversions) {
        return new TableRouter(tables, new Links(tables, urls, SingletonSupplier.of(conversions::getObject)::obtain));
    }

    @Bean
    @ConditionalOnMissingBean
    RouteCompiler beaconCompiler(
            BeaconProperties properties,
            HandlerResolver handlers,
            AnnotatedControllers controllers,
            MiddlewareCatalog chains,
            Urls urls,
            ListableBeanFactory beans,
            ObjectProvider<TableCheck> checks) {
        TableSettings settings = new TableSettings(
                properties.trailingSlash(),
                properties.insecureRequests(),
                properties.maxPathLength(),
                properties.baseUrl(),
                properties.security().requireAuth());
        return new RouteCompiler(
                settings,
                handlers,
                controllers,
                chains,
                urls,
                new OtherPaths(beans),
                checks.orderedStream().toList());
    }

    @Bean
    @ConditionalOnMissingBean
    RouteTableLoader beaconTableLoader(
            Recording recording,
            ObjectProvider<Routes> routes,
            ObjectProvider<ReloadableRoutes> reloadableRoutes,
            ObjectProvider<RouteCompiler> compiler,
            LiveTable tables) {
        return new RouteTableLoader(recording, routes, reloadableRoutes, compiler::getObject, tables);
    }
}
