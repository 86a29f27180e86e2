package dev.beacon.compile.verify;

import dev.beacon.serve.BeaconHandlerAdapter;
import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;

/** Refuses an application whose servlets would call a handler without {@link BeaconHandlerAdapter}, and so unchecked. */
public record SkippedAdapter(ApplicationContext context) implements TableCheck {

    private static final String UNCHECKED = ", so handlers would run without their checks and middleware.";

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        routesOf(table).findFirst().ifPresent(route -> {
            refuseEarlierAdapters(route, mistakes);
            servlets().filter(SkippedAdapter::detectsNoAdapters).forEach(servlet -> refuse(servlet, table, mistakes));
        });
    }

    /** Beacon's adapter has the highest precedence, but loses a tie to one that was registered first. */
    private void refuseEarlierAdapters(CompiledRoute route, Mistakes mistakes) {
        SpringMvc.strategies(context, HandlerAdapter.class).stream()
                .takeWhile(adapter -> !(adapter instanceof BeaconHandlerAdapter))
                .forEach(adapter -> mistakes.add(
                        route.getSource(),
                        "The handler adapter " + Texts.nameOf(adapter) + " comes before Beacon's" + UNCHECKED,
                        "Give it a later order, such as HIGHEST_PRECEDENCE + 1. Beacon then hands over to it."));
    }

    /** A servlet with a context of its own serves no routes, but may serve mounted methods. */
    private void refuse(DispatcherServlet servlet, RouteTable table, Mistakes mistakes) {
        routesOf(table)
                .filter(route -> route.handler().isMounted() || context.equals(servlet.getWebApplicationContext()))
                .findFirst()
                .ifPresent(route -> mistakes.add(
                        route.getSource(),
                        "A DispatcherServlet does not look for Beacon's handler adapter" + UNCHECKED,
                        "Remove its setDetectAllHandlerAdapters(false)."));
    }

    private static Stream<CompiledRoute> routesOf(RouteTable table) {
        return Stream.concat(table.routesAndFallbacks(), table.mountedPackages().values().stream());
    }

    private Stream<DispatcherServlet> servlets() {
        Stream<Object> registered = context.getBeansOfType(ServletRegistrationBean.class).values().stream()
                .map(bean -> bean.getServlet());
        return Stream.concat(context.getBeansOfType(DispatcherServlet.class).values().stream(), registered)
                .filter(DispatcherServlet.class::isInstance)
                .map(servlet -> (DispatcherServlet) SpringMvc.behindProxy(servlet));
    }

    /** The setting has no getter. */
    private static boolean detectsNoAdapters(DispatcherServlet servlet) {
        return Boolean.FALSE.equals(new DirectFieldAccessor(servlet).getPropertyValue("detectAllHandlerAdapters"));
    }
}
