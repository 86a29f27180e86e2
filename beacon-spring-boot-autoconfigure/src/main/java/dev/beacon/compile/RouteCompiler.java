package dev.beacon.compile;

import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.ChainResolver;
import dev.beacon.compile.middleware.MiddlewareCatalog;
import dev.beacon.compile.verify.ConflictingRoutes;
import dev.beacon.compile.verify.EscapedWhens;
import dev.beacon.compile.verify.IdleWhens;
import dev.beacon.compile.verify.MountedWildcards;
import dev.beacon.compile.verify.PartlyMovedMappings;
import dev.beacon.compile.verify.RedirectLoops;
import dev.beacon.compile.verify.UnmarkedRoutes;
import dev.beacon.compile.verify.UnnamedSignedRoutes;
import dev.beacon.declare.Declaration;
import dev.beacon.declare.Recording;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.serve.link.Urls;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistakes;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.TableSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Turns declarations into a table, or into a report of all that is wrong with them.
 *
 * @param pathsOfSpring what the application serves without Beacon
 * @param moreChecks the checks that need an application, or that remember a table across reloads
 */
public record RouteCompiler(
        TableSettings settings,
        HandlerResolver handlers,
        AnnotatedControllers controllers,
        MiddlewareCatalog middleware,
        Urls urls,
        Supplier<List<PathForm>> pathsOfSpring,
        List<TableCheck> moreChecks) {

    /**
     * Stands for Spring's paths where they are unknown: in a test slice, or with no context.
     */
    public static final Supplier<List<PathForm>> ANY_PATH =
            () -> List.of(SpringPath.parse("/**").form());

    /**
     * Compiles the recordings, in order, as one.
     *
     * @throws InvalidRoutesException if they hold mistakes
     */
    public RouteTable compile(Recording... recordings) {
        Mistakes mistakes = new Mistakes();
        List<Declaration> declarations = new ArrayList<>();
        List<Declaration> definitions = new ArrayList<>();
        for (Recording recording : recordings) {
            recording.finish();
            declarations.addAll(recording.declarations());
            definitions.addAll(recording.definitions());
            mistakes.addAll(recording.mistakes());
        }
        ChainResolver resolver = middleware.newResolver();
        Compilation compilation = new Compilation(this, declarations, definitions, resolver, mistakes);
        RouteTable table = compilation.run(settings);
        List<TableCheck> checks = new ArrayList<>(List.of(
                new UnmarkedRoutes(),
                new UnnamedSignedRoutes(),
                new MountedWildcards(),
                new PartlyMovedMappings(),
                new RedirectLoops(handlers.isSlice() ? ANY_PATH : pathsOfSpring),
                new ConflictingRoutes(),
                new EscapedWhens(),
                new IdleWhens(controllers)));
        checks.addAll(moreChecks);
        checks.forEach(check -> check.check(table, mistakes));
        if (!handlers.isSlice()) {
            List<GuardedArea> areas = compilation.guardedAreas(table);
            checks.forEach(check -> check.checkApplication(table, areas, mistakes));
        }
        mistakes.throwIfAny();
        resolver.commit();
        checks.forEach(check -> check.accepted(table));
        return table;
    }
}
