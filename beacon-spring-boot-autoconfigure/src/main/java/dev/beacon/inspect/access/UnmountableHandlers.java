package dev.beacon.inspect.access;

import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the functional routes, and the {@code Controller} and {@code HttpRequestHandler} beans, in a mounted package
 * with a check. They look guarded, but a mount takes only annotated methods.
 */
public record UnmountableHandlers(ConfigurableApplicationContext context, AccessReports reports) implements TableCheck {

    static final String REMEDY =
            "Declare it as a Beacon route, or give its path the same rule in the security filter chain.";

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.mountedPackages().values().stream()
                .allMatch(mount -> mount.getAuth().isEmpty())) {
            return;
        }
        Supplier<AccessSurvey> survey = SingletonSupplier.of(() -> reports.survey(table));
        for (Mapped handler : Inventory.unannotated(context.getBeanFactory())) {
            CompiledRoute mount = handler.method() == null
                    ? null
                    : table.mountOfPackage(handler.method().type().getPackageName());
            if (mount != null && !mount.getAuth().isEmpty() && escapes(handler, mount, survey.get())) {
                mistakes.addAbsence(
                        mount.getSource(),
                        new Mistake(
                                "%s serves %s %s, and is in this package, but only annotated methods get the mount's check."
                                        .formatted(handler.handler(), handler.methods(), handler.path()),
                                REMEDY));
            }
        }
    }

    private static boolean escapes(Mapped handler, CompiledRoute mount, AccessSurvey survey) {
        return handler.forms().stream()
                .anyMatch(form -> handler.reachingMethods().stream()
                        .anyMatch(method -> !StrayHandlers.isAsNarrow(
                                handler, form, method, mount.chain().checks(), survey)));
    }
}
