package dev.beacon.compile;

import dev.beacon.Routes;
import dev.beacon.declare.Recording;
import dev.beacon.declare.yaml.source.YamlRoutes;
import dev.beacon.serve.Routing;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.time.Duration;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Gathers the application's routes, compiles them and has them served, once the singletons are ready and before the
 * port opens.
 *
 * @param javaRoutes already holds what beans declared on the injected DSL
 */
public record RouteTableLoader(
        Recording javaRoutes,
        ObjectProvider<Routes> routesBeans,
        YamlRoutes yamlRoutes,
        ObjectProvider<RouteCompiler> compiler,
        ObjectProvider<Routing> routing,
        LiveTable tables)
        implements SmartInitializingSingleton {

    private static final Log logger = LogFactory.getLog(RouteTableLoader.class);

    @Override
    public void afterSingletonsInstantiated() {
        long start = System.nanoTime();
        routesBeans.orderedStream().forEach(javaRoutes::record);
        tables.start(this::load);
        List<CompiledRoute> routes = tables.current().routes();
        // The line counts no guards: filter chains and method security also protect routes, and reading those would
        // slow the start.
        logger.info("Beacon serves %d %s; compiled in %d ms. To see who can reach what, run with --beacon.print=access"
                .formatted(
                        routes.size(),
                        routes.size() == 1 ? "route" : "routes",
                        Duration.ofNanos(System.nanoTime() - start).toMillis()));
    }

    /** Runs at the start and on each reload. Only the YAML is read again; the Java routes were recorded once. */
    private RouteTable load() {
        Recording reloadable = javaRoutes.another();
        reloadable.record(yamlRoutes::define);
        RouteTable table = compiler.getObject().compile(javaRoutes, reloadable);
        routing.getObject().serve(table);
        yamlRoutes.accepted();
        return table;
    }
}
