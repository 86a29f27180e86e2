package dev.beacon.autoconfigure;

import dev.beacon.compile.RouteCompiler;
import dev.beacon.compile.RouteTableLoader;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.MiddlewareCatalog;
import dev.beacon.compile.thymeleaf.TemplateLinks;
import dev.beacon.compile.verify.Clashes;
import dev.beacon.compile.verify.InheritingControllers;
import dev.beacon.compile.verify.LostGuards;
import dev.beacon.compile.verify.MountedGuards;
import dev.beacon.compile.verify.SkippedAdapter;
import dev.beacon.compile.verify.SkippedErrorControllers;
import dev.beacon.compile.verify.VagueControllerBeans;
import dev.beacon.declare.Recording;
import dev.beacon.declare.yaml.source.YamlRoutes;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.MovedMethods;
import dev.beacon.inspect.access.StrayHandlers;
import dev.beacon.inspect.access.UnmountableHandlers;
import dev.beacon.security.StaleNames;
import dev.beacon.serve.CorsRules;
import dev.beacon.serve.Routing;
import dev.beacon.serve.link.Urls;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.TableCheck;
import dev.beacon.table.TableSettings;
import dev.beacon.table.TrailingSlash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/**
 * The compiler, with the {@code TableCheck}s that each of the application's tables must pass.
 */
@Configuration(proxyBeanMethods = false)
@Import(RouteTableLoader.class)
class CompilerConfiguration {

    @Bean
    RouteCompiler beaconCompiler(
            ConfigurableApplicationContext context,
            BeaconProperties properties,
            HandlerResolver handlers,
            AnnotatedControllers controllers,
            MiddlewareCatalog middleware,
            Urls urls) {
        return new RouteCompiler(
                settings(properties, context.getEnvironment()),
                handlers,
                controllers,
                middleware,
                urls,
                () -> Inventory.pathsOfSpring(context.getBeanFactory()),
                checks(context, controllers));
    }

    private static TableSettings settings(BeaconProperties properties, Environment environment) {
        return new TableSettings(
                properties.trailingSlash(),
                Binder.get(environment)
                        .bind("beacon.trailing-slash", TrailingSlash.class)
                        .isBound(),
                properties.insecureRequests(),
                properties.maxPathLength(),
                properties.baseUrl(),
                properties.security().requireAuth());
    }

    private static List<TableCheck> checks(ConfigurableApplicationContext context, AnnotatedControllers controllers) {
        AccessReports reports = context.getBean(AccessReports.class);
        List<TableCheck> checks = new ArrayList<>();
        // An optional library brings its own check.
        context.getBeanProvider(StaleNames.class).ifAvailable(checks::add);
        context.getBeanProvider(TemplateLinks.class).ifAvailable(checks::add);
        Collections.addAll(
                checks,
                new Clashes(controllers),
                new MountedGuards(),
                new InheritingControllers(controllers),
                new SkippedErrorControllers(controllers, context.getEnvironment()),
                new VagueControllerBeans(controllers, context),
                new SkippedAdapter(context),
                new LostGuards(),
                context.getBean(IgnoredRoutesBeans.class),
                new ReplacedGuards(context, context.getBean(Recording.class), context.getBean(YamlRoutes.class)),
                new StrayHandlers(context, reports),
                new UnmountableHandlers(context, reports),
                new MovedMethods(context, reports),
                context.getBean(CorsRules.class),
                context.getBean(Routing.class).spaFiles());
        return checks;
    }
}
