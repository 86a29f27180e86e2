package dev.beacon.test;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.compile.RouteCompiler;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.MiddlewareCatalog;
import dev.beacon.declare.Recording;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.access.SecurityRules;
import dev.beacon.inspect.explain.Explainer;
import dev.beacon.inspect.explain.TableRouter;
import dev.beacon.serve.CorsRules;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.Routing;
import dev.beacon.serve.link.LinkValues;
import dev.beacon.serve.link.Links;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.serve.link.Urls;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.InsecureRequests;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableSettings;
import dev.beacon.table.TrailingSlash;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.env.StandardEnvironment;

/**
 * Makes a {@link Router} with no application context, for quick tests of paths, names and URLs.
 *
 * <pre>{@code
 * Router router = TestRouter.of(new WebRoutes());
 * assertThat(router.go("/users/7").getParams()).containsEntry("id", "7");
 * }</pre>
 *
 * <p>It has the default settings and is at {@code http://localhost}. There are no beans, so handlers and middleware
 * that are given by name stay names, and are not checked. Spring's own mapping chooses among mounted methods.
 */
public final class TestRouter {

    private TestRouter() {}

    /**
     * Compiles the routes, in order.
     *
     * @throws InvalidRoutesException if they hold mistakes
     */
    public static Router of(Routes... routes) {
        TableSettings settings = new TableSettings(
                TrailingSlash.REDIRECT,
                false,
                InsecureRequests.REFUSE,
                TableSettings.DEFAULT_MAX_PATH_LENGTH,
                URI.create("http://localhost"),
                false);
        Urls urls = new Urls(settings.baseUrl(), "", () -> "");
        AnnotatedControllers controllers = AnnotatedControllers.none();
        RouteCompiler compiler = new RouteCompiler(
                settings,
                HandlerResolver.withoutContext(),
                controllers,
                MiddlewareCatalog.withoutContext(),
                urls,
                RouteCompiler.ANY_PATH,
                List.of());
        MountedControllers mounted = new MountedControllers(controllers.spring().bean());
        DispatcherServlets noServlets = new DispatcherServlets(null);
        Routing routing = new Routing(null, noServlets, controllers, new CorsRules(new DefaultListableBeanFactory()));
        LiveTable tables = new LiveTable();
        tables.start(() -> {
            Recording recording = new Recording(new StandardEnvironment()::resolveRequiredPlaceholders);
            Stream.of(routes).forEach(recording::record);
            RouteTable table = compiler.compile(recording);
            mounted.register(table);
            routing.serve(table);
            return table;
        });
        return new TableRouter(
                tables,
                new Links(tables, urls, new LinkValues(DefaultConversionService::getSharedInstance)),
                new SignedLinks(List.of(), Clock::systemUTC),
                new Explainer(routing, new AccessReports(tables, null, () -> SecurityRules.NONE), noServlets));
    }
}
