package dev.beacon.compile;

import dev.beacon.annotated.ControllerPackages;
import dev.beacon.annotated.MountReader;
import dev.beacon.annotated.MountedHandler;
import dev.beacon.compile.Conventions.ActionRoute;
import dev.beacon.dsl.Declaration.MountedPackage;
import dev.beacon.dsl.Options;
import dev.beacon.handler.HandlerType;
import dev.beacon.handler.Target;
import dev.beacon.report.Mistakes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes the routes of each {@code mountPackage}, from the methods that no {@code mount} and no deeper package takes. */
final class PackageRoutes {

    private record ClassMethod(Class<?> type, Method method) {

        ClassMethod(MountedHandler mounted) {
            this(mounted.type(), mounted.method());
        }
    }

    private final MountReader mounts;
    private final Set<String> mappingNames;
    private final Mistakes mistakes;
    private final Set<ClassMethod> taken = new HashSet<>();
    private final Set<String> packages = new HashSet<>();

    /** {@code mappingNames} are the route names that Spring's mappings gave so far. */
    PackageRoutes(MountReader mounts, Set<String> mappingNames, Mistakes mistakes) {
        this.mounts = mounts;
        this.mappingNames = mappingNames;
        this.mistakes = mistakes;
    }

    /** The same items, with each {@code mountPackage} replaced by its routes. */
    List<Flattened> expand(List<Flattened> items) {
        for (Flattened item : items) {
            if (item.declaration() instanceof MountedPackage declared) {
                packages.add(declared.name());
            } else if (item instanceof FlatRoute route
                    && route.target() instanceof Target.Action action
                    && action.method() instanceof MountedHandler mounted) {
                taken.add(new ClassMethod(mounted));
            }
        }
        if (packages.isEmpty()) {
            return items;
        }
        List<Flattened> expanded = new ArrayList<>(items.size());
        for (Flattened item : items) {
            if (!(item.declaration() instanceof MountedPackage declared)) {
                expanded.add(item);
            } else if (!mistakes.check(declared.source(), () -> addPackage(declared, item.scope(), expanded))) {
                mistakes.routesAreMissing();
            }
        }
        return expanded;
    }

    private void addPackage(MountedPackage declared, Scope scope, List<Flattened> routes) {
        for (HandlerType controller : mounts.packages().in(declared.name())) {
            if (!isInDeeperPackage(controller.type(), declared.name())
                    && !mistakes.check(declared.source(), () -> addController(controller, declared, scope, routes))) {
                mistakes.routesAreMissing();
            }
        }
    }

    private boolean isInDeeperPackage(Class<?> type, String name) {
        return packages.stream()
                .anyMatch(other -> other.length() > name.length() && ControllerPackages.contains(other, type));
    }

    private void addController(HandlerType controller, MountedPackage declared, Scope scope, List<Flattened> routes) {
        List<MountedHandler> all = mounts.read(controller, declared.name());
        for (MountedHandler mounted : all) {
            if (!taken.contains(new ClassMethod(mounted))) {
                ActionRoute route = ActionRoute.of(mounted, all);
                boolean isFirst = route.name() != null && mappingNames.add(scope.qualify(route.name()));
                routes.add(route.in(scope.inner(declared.source(), Options.NONE), isFirst ? route.name() : null));
            }
        }
    }
}
