package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Kind;
import dev.beacon.path.PathForm;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.support.ApplicationPackages;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.chain.Check;
import dev.beacon.table.handler.PackageHandler;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the application's handlers that look guarded and are not: a {@code @GetMapping("/admin/users")} beside a guarded
 * {@code group("/admin", ...)} does not get the group's checks.
 */
public final class StrayHandlers implements TableCheck {

    private final ConfigurableApplicationContext context;
    private final AccessReports reports;

    public StrayHandlers(ConfigurableApplicationContext context, AccessReports reports) {
        this.context = context;
        this.reports = reports;
    }

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (areas.isEmpty()) {
            return;
        }
        PathIndex<GuardedArea> byPath = new PathIndex<>();
        areas.forEach(area -> area.paths().forEach(path -> byPath.add(path, area)));
        Supplier<AccessSurvey> survey = SingletonSupplier.of(() -> reports.survey(table));
        for (Mapped handler : handlersWithoutCheck(table)) {
            handler.forms().stream()
                    .flatMap(form ->
                            byPath.overlapping(form).stream().filter(area -> escapes(handler, form, area, survey)))
                    .findFirst()
                    .ifPresent(area -> mistakes.addAbsence(area.source(), mistake(handler, area)));
        }
    }

    private List<Mapped> handlersWithoutCheck(RouteTable table) {
        List<CompiledRoute> mounted = table.routes().stream()
                .filter(route -> route.handler().isMounted())
                .toList();
        List<Mapped> all = new Inventory(mounted, context.getBeanFactory()).endpoints();
        Set<List<Object>> mountedMethods = all.stream()
                .filter(handler -> handler.route() != null && handler.method() != null)
                .map(StrayHandlers::methodOf)
                .collect(Collectors.toSet());
        ApplicationPackages own = ApplicationPackages.withScanned(context.getBeanFactory());
        return all.stream()
                .filter(handler -> handler.method() != null
                        && own.contains(handler.method().type().getName())
                        && (handler.route() == null
                                ? handler.kind() != Kind.ACTUATOR && !mountedMethods.contains(methodOf(handler))
                                : handler.route().isUnmarked())
                        && !PackageHandler.isErrorPage(
                                handler.path(), handler.method().type(), context.getEnvironment()))
                .toList();
    }

    private static List<Object> methodOf(Mapped handler) {
        Mapped.CalledMethod called = Objects.requireNonNull(handler.method());
        return List.of(called.type(), called.method());
    }

    private static boolean escapes(Mapped handler, PathForm form, GuardedArea area, Supplier<AccessSurvey> survey) {
        // A when and globals() reach a mounted method wherever it was declared.
        boolean reachesIt = handler.route() != null && area.declarer() != GuardedArea.Declarer.SCOPE;
        return !reachesIt
                && area.holds(form, handler.domain())
                && handler.reachingMethods().stream()
                        .filter(area.methods()::accepts)
                        .anyMatch(method -> !isAsNarrow(handler, form, method, area.checks(), survey.get()));
    }

    static boolean isAsNarrow(Mapped handler, PathForm form, String method, List<Check> checks, AccessSurvey survey) {
        Admission own = survey.admission(handler, form, method);
        return checks.stream().allMatch(check -> own.isAsNarrowAs(survey.admissionOf(check)));
    }

    private static Mistake mistake(Mapped handler, GuardedArea area) {
        String guard = switch (area.declarer()) {
            case SCOPE -> "this scope";
            case WHEN -> "this when";
            case GLOBALS -> "globals()";
        };
        String checks = area.checks().stream().map(Check::description).collect(Collectors.joining(" and "));
        String name = handler.kind() == Kind.FUNCTIONAL ? "A functional route" : handler.handler();
        return new Mistake(
                "%s serves %s %s, which lies under %s, but does not get its check %s."
                        .formatted(name, handler.methods(), handler.path(), guard, checks),
                remedy(handler.kind(), handler.route(), Objects.requireNonNull(handler.method()), area));
    }

    private static String remedy(
            Kind kind, @Nullable CompiledRoute route, Mapped.CalledMethod called, GuardedArea area) {
        if (kind == Kind.FUNCTIONAL || kind == Kind.OTHER) {
            return UnmountableHandlers.REMEDY;
        }
        if (route != null) {
            return "Give its mount (" + route.getSource() + ") withAuth, or withoutAuth if it is public on purpose.";
        }
        String mount = "mount(" + called.type().getSimpleName() + ".class)";
        return switch (area.declarer()) {
            case SCOPE ->
                "Add " + mount + " outside this scope, with withAuth, or withoutAuth if it is public on purpose.";
            case WHEN -> "Add " + mount + ", or narrow the when's path if the method is public on purpose.";
            case GLOBALS -> "Add " + mount + ", with withoutAuth if it is public on purpose.";
        };
    }
}
