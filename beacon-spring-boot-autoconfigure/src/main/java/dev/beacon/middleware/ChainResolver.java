package dev.beacon.middleware;

import dev.beacon.AuthCheck;
import dev.beacon.auth.Check;
import dev.beacon.auth.Checks;
import dev.beacon.support.Mistake;
import dev.beacon.support.SignedIn;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the chains of one table. Each method throws a {@code Mistake} for what cannot be resolved. */
public final class ChainResolver {

    private final Checks checks;
    private final Names names;

    ChainResolver(Catalog catalog, Checks checks) {
        this.checks = checks;
        this.names = new Names(catalog, checks);
    }

    /** Names middleware. All names are defined before any is checked or used. */
    public void define(String name, List<Object> middleware) {
        names.define(name, middleware);
    }

    /** Checks a definition, used or not. */
    public void checkDefinition(String name) {
        names.checkDefinition(name);
    }

    /** The chain with nothing in it. */
    public Chain empty() {
        return Chain.EMPTY;
    }

    /** The chain of a declaration inside a scope whose chain is {@code inherited}. */
    public Chain derive(Chain inherited, ChainOptions options) {
        Names.Parts added = names.expand(Members.flatten(options.added()), options.place());
        List<Check> own = new ArrayList<>();
        options.checks().forEach(check -> own.add(check(check)));
        own.addAll(added.checks());
        if (options.withoutAuth() && !own.isEmpty()) {
            throw new Mistake(
                    "withoutAuth() stands beside the check "
                            + Texts.quote(own.get(0).description()) + ".",
                    "Remove one of them. To replace the inherited checks, put withoutAuth() on a group around this"
                            + " declaration.");
        }
        List<Step> steps = kept(inherited, options);
        steps.addAll(added.steps());
        if (!options.withoutAuth()) {
            own.addAll(0, inherited.checks());
        }
        return new Chain(steps, own, inherited.publicMarks() + (options.withoutAuth() ? 1 : 0));
    }

    /** Checks that a route with these parameters and attributes has all that the chain's checks ask for. */
    public void checkVariables(Chain chain, Set<String> parameters, Map<String, Object> attributes) {
        for (Check check : chain.checks()) {
            check.needs().verify(parameters, attributes);
        }
    }

    private List<Step> kept(Chain inherited, ChainOptions options) {
        List<Step> steps = new ArrayList<>(inherited.steps());
        steps.removeIf(step -> step.isAuth() ? options.withoutAuth() : options.removeAll());
        for (Object member : Members.flatten(options.removed())) {
            steps.removeIf(names.removal(member));
        }
        return steps;
    }

    private Check check(Object given) {
        if (given instanceof AuthCheck check) {
            return checks.of(check, Members.describe(check));
        }
        return given instanceof SignedIn ? checks.signedIn() : checks.of((String) given);
    }
}
