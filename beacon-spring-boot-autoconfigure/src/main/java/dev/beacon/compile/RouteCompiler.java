package dev.beacon.compile;

import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Recording;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.link.Urls;
import dev.beacon.middleware.ChainResolvers;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.TableSettings;
import java.util.ArrayList;
import java.util.List;

/** Turns declarations into a table, or into a report of all that is wrong with them. */
public final class RouteCompiler {

    private final TableSettings settings;
    private final HandlerResolver handlers;
    private final ChainResolvers chains;
    private final Urls urls;
    private final List<TableCheck> checks;

    public RouteCompiler(
            TableSettings settings,
            HandlerResolver handlers,
            ChainResolvers chains,
            Urls urls,
            List<TableCheck> checks) {
        this.settings = settings;
        this.handlers = handlers;
        this.chains = chains;
        this.urls = urls;
        this.checks = checks;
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
            mistakes.addFrom(recording);
        }
        RouteTable table = new Compilation(
                        declarations, new Definitions(definitions, mistakes), handlers, chains.create(), urls, mistakes)
                .run(settings);
        checks.forEach(check -> mistakes.addAll(check.check(table)));
        mistakes.throwIfAny();
        checks.forEach(check -> check.accepted(table));
        if (!settings.requireAuth()) {
            UnmarkedRoutes.warnOfOpenWrites(table);
        }
        IdleWhens.warn(table);
        return table;
    }
}
