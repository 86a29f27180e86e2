package dev.beacon.compile.verify;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.PackageHandler;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * {@code mountPackage} skips an {@code ErrorController}, since the error page must answer those whom a check denied. This
 * refuses such a class's other methods where they would so miss the package's check, or {@code require-auth}.
 */
public record SkippedErrorControllers(AnnotatedControllers controllers, Environment environment) implements TableCheck {

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.mountedPackages().values().stream().noneMatch(mount -> asksForCheck(mount, table))) {
            return;
        }
        ControllerClasses classes = controllers.classes();
        List<MethodKey> skipped = controllers.registries().stream()
                .flatMap(registry -> controllers.methodsOf(registry).entrySet().stream())
                .filter(entry -> isBesideErrorPage(entry.getKey(), classes.classOf(entry.getValue())))
                .map(entry -> classes.keyOf(entry.getValue()))
                .filter(method -> MountedHandler.allOf(table)
                        .noneMatch(mounted -> mounted.key().equals(method)))
                .sorted(Comparator.comparing(MethodKey::toString))
                .toList();
        for (MethodKey method : skipped) {
            CompiledRoute mount = table.mountOfPackage(method.type().getPackageName());
            if (mount != null && asksForCheck(mount, table)) {
                mistakes.addAbsence(
                        mount.getSource(),
                        new Mistake(
                                "This mount skips %s, since its class is an ErrorController, so it would be open."
                                        .formatted(method),
                                "Move the method to another class, or add mount(%s.class).only(\"%s\"), with withoutAuth if it is public."
                                        .formatted(
                                                method.type().getSimpleName(),
                                                method.method().getName())));
            }
        }
    }

    private static boolean asksForCheck(CompiledRoute mount, RouteTable table) {
        return !mount.getAuth().isEmpty() || (table.settings().requireAuth() && !mount.isPublic());
    }

    private boolean isBesideErrorPage(RequestMappingInfo mapping, Class<?> type) {
        return PackageHandler.isErrorController(type)
                && mapping.getPatternValues().stream()
                        .noneMatch(path -> PackageHandler.isErrorPage(path, type, environment));
    }
}
