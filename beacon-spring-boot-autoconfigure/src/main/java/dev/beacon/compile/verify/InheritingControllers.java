package dev.beacon.compile.verify;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refuses a controller that extends a guarded one, and serves the methods that it inherits with neither a check nor
 * {@code withoutAuth}. A mount goes by class, so the mount of {@code Reports} does not reach {@code ReportsV2 extends
 * Reports}.
 */
public record InheritingControllers(AnnotatedControllers controllers) implements TableCheck {

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.guarded().isEmpty()) {
            return;
        }
        Map<Class<?>, List<CompiledRoute>> guardedByClass = new HashMap<>();
        Set<MethodKey> marked = new HashSet<>();
        for (CompiledRoute route : table.routes()) {
            if (route.handler() instanceof MountedHandler mounted) {
                if (!route.isUnmarked()) {
                    marked.add(mounted.key());
                }
                if (!route.getAuth().isEmpty()) {
                    guardedByClass
                            .computeIfAbsent(mounted.type(), type -> new ArrayList<>())
                            .add(route);
                }
            }
        }
        if (guardedByClass.isEmpty()) {
            return;
        }
        Set<Class<?>> reported = new HashSet<>();
        controllers.registries().stream()
                .flatMap(registry -> controllers.methodsOf(registry).values().stream())
                .map(controllers.classes()::keyOf)
                .filter(method -> !marked.contains(method))
                .sorted(Comparator.comparing(MethodKey::toString))
                .forEach(open -> inheritedAs(open, guardedByClass)
                        .filter(guarded -> reported.add(open.type()))
                        .ifPresent(guarded -> report(open, guarded, mistakes)));
    }

    /** The guarded route of a superclass's method that {@code open} inherits or overrides. */
    private static Optional<CompiledRoute> inheritedAs(
            MethodKey open, Map<Class<?>, List<CompiledRoute>> guardedByClass) {
        return Stream.<Class<?>>iterate(open.type().getSuperclass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(parent -> guardedByClass.getOrDefault(parent, List.of()).stream())
                .filter(route -> open.equals(new MethodKey(
                        open.type(), Objects.requireNonNull(route.handler().method()))))
                .findFirst();
    }

    private static void report(MethodKey open, CompiledRoute guarded, Mistakes mistakes) {
        String heir = open.type().getSimpleName();
        mistakes.add(
                guarded.getSource(),
                "%s is guarded, but %s inherits it, and Spring serves it there without a check."
                        .formatted(guarded.getHandler(), heir),
                "Add mount(" + heir + ".class) with withAuth, or withoutAuth if it is public on purpose.");
    }
}
