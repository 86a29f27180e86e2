package dev.beacon.compile;

import static java.util.Objects.requireNonNull;

import dev.beacon.compile.Conventions.ActionRoute;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.declare.Declaration.MountedPackage;
import dev.beacon.path.PathText;
import dev.beacon.support.Mistakes;
import dev.beacon.table.Options;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.PackageHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Handles the methods that several mounts contain. The innermost mount makes a method's routes: a {@code mount}, or else
 * the {@code mountPackage} with the longest name. The guards of the others are added to those routes, so that a mount
 * never takes a guard away.
 */
final class NestedMounts {

    private record ClassMethod(Class<?> type, Method method) {

        ClassMethod(MountedHandler mounted) {
            this(mounted.type(), mounted.method());
        }
    }

    /** Mounts of one package at one address are one mount, with the guards of all. */
    private record PackageMount(String name, Scope scope) {

        boolean repeats(PackageMount other) {
            return name.equals(other.name) && scope.address().equals(other.scope.address());
        }
    }

    /**
     * Mounts of one mapping at one URL are one mount too, with the guards of all.
     */
    private record MappingMount(
            ClassMethod method,
            RequestMappingInfo mapping,
            @Nullable String domain,
            PathText path,
            List<String> methods) {}

    private final MountReader mounts;
    private final Set<String> mappingNames;
    private final Mistakes mistakes;
    private final Set<ClassMethod> ofClassMounts = new HashSet<>();
    private final Map<MappingMount, List<FlatRoute>> byMapping = new HashMap<>();

    /**
     * Shorter names first, and otherwise in declared order.
     */
    private final List<PackageMount> packages = new ArrayList<>();

    /** {@code mappingNames} are the route names that Spring's mappings gave so far. */
    NestedMounts(MountReader mounts, Set<String> mappingNames, Mistakes mistakes) {
        this.mounts = mounts;
        this.mappingNames = mappingNames;
        this.mistakes = mistakes;
    }

    /** The same items, with each {@code mountPackage} replaced by its routes. */
    List<Flattened> expand(List<Flattened> items) {
        for (Flattened item : items) {
            if (item.declaration() instanceof MountedPackage declared) {
                packages.add(new PackageMount(declared.name(), item.scope().inner(declared.source(), Options.NONE)));
            } else if (item instanceof FlatRoute route && route.mounted() != null) {
                ofClassMounts.add(mappingOf(route).method());
                byMapping
                        .computeIfAbsent(mappingOf(route), key -> new ArrayList<>(1))
                        .add(route);
            }
        }
        if (packages.isEmpty() && byMapping.isEmpty()) {
            return items;
        }
        Iterator<PackageMount> declared = List.copyOf(packages).iterator();
        packages.sort(Comparator.comparingInt(mount -> mount.name().length()));
        List<Flattened> expanded = new ArrayList<>(items.size());
        for (Flattened item : items) {
            if (item.declaration() instanceof MountedPackage) {
                PackageMount mount = declared.next();
                attempt(mount, () -> addPackage(mount, expanded));
            } else if (item instanceof FlatRoute route && route.mounted() != null) {
                addOfClassMount(route, expanded);
            } else {
                expanded.add(item);
            }
        }
        return expanded;
    }

    /**
     * For each mounted package, the scope of a method that a handler mapping gets only later, as in a second servlet.
     */
    Map<String, Scope> packageScopes() {
        Map<String, Scope> scopes = new HashMap<>();
        for (PackageMount mount : packages) {
            List<Scope> others =
                    scopesOf(other -> !other.equals(mount) && (mount.name() + ".").startsWith(other.name() + "."));
            scopes.put(mount.name(), mount.scope().withinMounts(others, List.of()));
        }
        return scopes;
    }

    private static MappingMount mappingOf(FlatRoute route) {
        MountedHandler mounted = requireNonNull(route.mounted());
        return new MappingMount(
                new ClassMethod(mounted),
                mounted.mapping(),
                route.scope().address().domain(),
                route.path(),
                route.methods());
    }

    private void addOfClassMount(FlatRoute route, List<Flattened> routes) {
        MountedHandler mounted = requireNonNull(route.mounted());
        List<FlatRoute> repeats = requireNonNull(byMapping.get(mappingOf(route)));
        if (route.scope().equals(repeats.get(repeats.size() - 1).scope())) {
            List<Scope> outer =
                    new ArrayList<>(scopesOf(mount -> PackageHandler.contains(mount.name(), mounted.type())));
            repeats.subList(0, repeats.size() - 1).forEach(earlier -> outer.add(earlier.scope()));
            String name = route.name() != null ? route.name() : repeats.get(0).name();
            Scope scope =
                    route.scope().withinMounts(outer, mounted.path().form().parameterNames());
            routes.add(new FlatRoute(scope, name, route.methods(), route.path(), route.target(), false));
        }
    }

    private void addPackage(PackageMount mount, List<Flattened> routes) {
        List<HandlerType> controllers = mounts.packages().in(mount.name());
        if (packages.subList(packages.indexOf(mount) + 1, packages.size()).stream()
                .anyMatch(mount::repeats)) {
            return;
        }
        for (HandlerType controller : controllers) {
            Predicate<PackageMount> holdsIt = other -> PackageHandler.contains(other.name(), controller.type());
            if (scopesOf(holdsIt.and(
                            other -> other.name().length() > mount.name().length()))
                    .isEmpty()) {
                List<Scope> outer = scopesOf(holdsIt.and(other -> !other.equals(mount)
                        && (other.name().length() < mount.name().length() || other.repeats(mount))));
                attempt(mount, () -> addController(controller, mount, outer, routes));
            }
        }
    }

    private void addController(HandlerType controller, PackageMount mount, List<Scope> outer, List<Flattened> routes) {
        List<MountedHandler> all = mounts.read(controller, mount.name());
        for (MountedHandler mounted : all) {
            if (!ofClassMounts.contains(new ClassMethod(mounted))) {
                ActionRoute route = ActionRoute.of(mounted, all);
                Scope own =
                        mount.scope().withinMounts(outer, mounted.path().form().parameterNames());
                boolean isFirst = route.name() != null && mappingNames.add(own.qualify(route.name()));
                routes.add(route.in(own, isFirst ? route.name() : null));
            }
        }
    }

    private List<Scope> scopesOf(Predicate<PackageMount> test) {
        return packages.stream().filter(test).map(PackageMount::scope).toList();
    }

    private void attempt(PackageMount mount, Runnable step) {
        if (!mistakes.check(mount.scope().source(), step)) {
            mistakes.routesAreMissing();
        }
    }
}
