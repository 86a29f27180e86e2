package dev.beacon.compile;

import dev.beacon.annotated.AnnotatedControllers;
import dev.beacon.annotated.MountReader;
import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Recording;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.link.Urls;
import dev.beacon.middleware.ChainResolver;
import dev.beacon.middleware.MiddlewareCatalog;
import dev.beacon.report.Mistakes;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableSettings;
import dev.beacon.verify.OtherPaths;
import dev.beacon.verify.TableCheck;
import java.util.ArrayList;
import java.util.List;

/** Turns declarations into a table, or into a report of all that is wrong with them. */
public final class RouteCompiler {

    private final TableSettings settings;
    private final HandlerResolver handlers;
    private final AnnotatedControllers controllers;
    private final MiddlewareCatalog middleware;
    private final Urls urls;
    private final List<TableCheck> checks;

    public RouteCompiler(
            TableSettings settings,
            HandlerResolver handlers,
            AnnotatedControllers controllers,
            MiddlewareCatalog middleware,
            Urls urls,
            OtherPaths otherPaths,
            List<TableCheck> moreChecks) {
        this.settings = settings;
        this.handlers = handlers;
        this.controllers = controllers;
        this.middleware = middleware;
        this.urls = urls;
        this.checks = new ArrayList<>(TableCheck.standard(handlers.isSlice() ? OtherPaths.UNKNOWN : otherPaths));
        checks.addAll(moreChecks);
    }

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
        RouteTable table = new Compilation(
                        declarations,
                        new Definitions(definitions, mistakes),
                        handlers,
                        new MountReader(controllers, handlers),
                        resolver,
                        urls,
                        mistakes)
                .run(settings);
        checks.forEach(check -> check.check(table, mistakes));
        mistakes.throwIfAny();
        resolver.commit();
        checks.forEach(check -> check.accepted(table));

        return table;
    }
}
