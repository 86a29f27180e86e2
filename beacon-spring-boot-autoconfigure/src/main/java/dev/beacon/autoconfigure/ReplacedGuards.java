package dev.beacon.autoconfigure;

import dev.beacon.Routes;
import dev.beacon.compile.DeclaredGuards;
import dev.beacon.declare.Recording;
import dev.beacon.declare.yaml.source.YamlRoutes;
import dev.beacon.support.Mistakes;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;

/**
 * Fails the start where a check is lost to one of Spring's rules of precedence: a property source replaces the list of
 * another, or a bean hides a parent context's bean of the same name.
 */
final class ReplacedGuards implements TableCheck {

    private final ApplicationContext context;
    private final Recording javaRoutes;
    private final YamlRoutes yamlRoutes;
    private volatile boolean started;

    ReplacedGuards(ApplicationContext context, Recording javaRoutes, YamlRoutes yamlRoutes) {
        this.context = context;
        this.javaRoutes = javaRoutes;
        this.yamlRoutes = yamlRoutes;
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (started) {
            return;
        }
        for (YamlRoutes.Replaced replaced : yamlRoutes.replaced()) {
            for (DeclaredGuards.Loss loss : lostOf(replaced.routes())) {
                mistakes.add(
                        loss.source(),
                        "The settings at %s replace others, and so take %s from %s."
                                .formatted(replaced.by(), loss.guard(), loss.subject()),
                        "A list comes whole from one source, so repeat the guard there. If it is meant to go, write"
                                + " 'without-auth: true' there, or limit this entry with 'profile'.");
            }
        }
        ApplicationContext parent = context.getParent();
        if (parent != null) {
            checkHiddenBeans(parent, mistakes);
        }
    }

    private void checkHiddenBeans(ApplicationContext parent, Mistakes mistakes) {
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(parent, Routes.class, true, false)) {
            // A child that scans the same classes as its parent loses nothing.
            if (Objects.equals(context.getType(name, false), parent.getType(name, false))) {
                continue;
            }
            List<DeclaredGuards.Loss> losses = lostOf(yamlRoutes.asWritten(), parent.getBean(name, Routes.class));
            for (DeclaredGuards.Loss loss : losses) {
                mistakes.add(
                        loss.source(),
                        "A child context's bean '%s' hides this one, and so takes %s from %s."
                                .formatted(name, loss.guard(), loss.subject()),
                        "Rename one of the two beans.");
            }
            if (losses.isEmpty()) {
                Mistakes.warn(
                        IgnoredRoutesBeans.sourceOf(name),
                        "This bean hides a parent context's Routes bean, whose routes are not served. Rename one of them.");
            }
        }
    }

    /**
     * The guards that the application would have with these routes in place of its YAML, but does not have now.
     */
    private List<DeclaredGuards.Loss> lostOf(Routes... others) {
        return guardsWith(others).lostIn(guardsWith(yamlRoutes.asWritten()));
    }

    private DeclaredGuards guardsWith(Routes... routes) {
        Recording recording = javaRoutes.another();
        List.of(routes).forEach(recording::record);
        return new DeclaredGuards(javaRoutes, recording);
    }

    @Override
    public void accepted(RouteTable table) {
        started = true;
    }
}
