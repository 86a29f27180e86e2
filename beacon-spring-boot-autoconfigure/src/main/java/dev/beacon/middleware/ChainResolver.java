package dev.beacon.middleware;

import dev.beacon.AuthCheck;
import dev.beacon.auth.Check;
import dev.beacon.auth.Checks;
import dev.beacon.support.Mistake;
import dev.beacon.support.SignedIn;
import dev.beacon.support.Texts;
import dev.beacon.throttle.ThrottleInterceptor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the chains of one table. What cannot be resolved is a {@code Mistake}. */
public final class ChainResolver {

    private final MiddlewareCatalog catalog;
    private final Checks checks;
    private final MiddlewareResolver middleware;

    ChainResolver(MiddlewareCatalog catalog, Checks checks) {
        this.catalog = catalog;
        this.checks = checks;
        this.middleware = new MiddlewareResolver(catalog, checks);
    }

    /** Names middleware. Define every name before using any: the members' mistakes go to {@code report} on first use. */
    public void define(String name, List<Object> members, Consumer<Mistake> report) {
        middleware.define(name, members, report);
    }

    /** Resolves a definition, so that an unused one has its mistakes reported too. */
    public void verifyDefinition(String name) {
        middleware.verifyDefinition(name);
    }

    /** The chain with nothing in it. */
    public Chain empty() {
        return Chain.EMPTY;
    }

    /** The chain of a declaration inside a scope whose chain is {@code inherited}, or {@code null} after a mistake. */
    public @Nullable Chain derive(Chain inherited, ChainOptions options, Consumer<Mistake> report) {
        MiddlewareResolver.Parts own = new MiddlewareResolver.Parts(report);
        options.checks().forEach(given -> own.attempt(() -> own.checks.add(check(given, options.namespace()))));
        middleware.expand(options.added(), options.place(), own);
        if (options.withoutAuth() && !own.checks.isEmpty()) {
            own.report(new Mistake(
                    "withoutAuth() stands beside the check "
                            + Texts.quote(own.checks.get(0).description()) + ".",
                    "Remove one of them. To replace the inherited checks, put withoutAuth() on a group around this"
                            + " declaration."));
        }
        List<Step> steps = new ArrayList<>(inherited.steps());
        steps.removeIf(step -> step.isAuth() ? options.withoutAuth() : options.removeAll());
        own.forEachMember(options.removed(), member -> steps.removeIf(middleware.removal(member, own)));
        steps.addAll(own.steps);
        if (!options.withoutAuth()) {
            own.checks.addAll(0, inherited.checks());
        }
        int publicMarks = inherited.publicMarks() + (options.withoutAuth() ? 1 : 0);
        return own.isWhole() ? new Chain(steps, own.checks, publicMarks) : null;
    }

    /** Notes a route that runs the chain. After a reload, a throttle is recognised by its routes. */
    public void addRoute(Chain chain, Supplier<String> route) {
        for (Step step : chain.steps()) {
            if (step.key() instanceof ThrottleInterceptor throttle) {
                throttle.addRoute(route.get());
            }
        }
    }

    /** Call this before the table is served. Its throttles take over the counts of the previous table's. */
    public void commit() {
        catalog.adopt(middleware.throttles());
    }

    private Check check(Object given, @Nullable String namespace) {
        if (given instanceof AuthCheck check) {
            return checks.of(check, Members.describe(check));
        }
        return given instanceof SignedIn ? checks.signedIn() : checks.of((String) given, namespace);
    }
}
