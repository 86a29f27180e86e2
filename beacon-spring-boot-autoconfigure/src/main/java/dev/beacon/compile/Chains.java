package dev.beacon.compile;

import static java.util.Objects.requireNonNull;

import dev.beacon.Source;
import dev.beacon.compile.middleware.ChainOptions;
import dev.beacon.compile.middleware.ChainResolver;
import dev.beacon.declare.Declaration;
import dev.beacon.declare.Declaration.NamedMiddleware;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out the middleware and auth checks of each scope. */
final class Chains {

    private final ChainResolver resolver;
    private final Mistakes mistakes;
    private final Map<Scope, Chain> derived = new HashMap<>();
    private final Set<Scope> failed = new HashSet<>();
    private final boolean slice;

    /**
     * A test slice lacks most middleware beans. Those mistakes wait here, and are reported only if a served route needs one.
     */
    private Mistakes heldBack = new Mistakes();

    Chains(Definitions definitions, ChainResolver resolver, boolean slice, Mistakes mistakes) {
        this.slice = slice;
        this.resolver = resolver;
        this.mistakes = mistakes;
        Collection<NamedMiddleware> all = definitions.unique(
                NamedMiddleware.class, "middleware", NamedMiddleware::name, NamedMiddleware::middleware);
        for (NamedMiddleware named : all) {
            mistakes.check(named.source(), () -> resolver.define(named.name(), named.middleware(), at(named.source())));
        }
        all.forEach(named -> resolver.verifyDefinition(named.name()));
    }

    /** The chain of a route or fallback, which {@code label} describes. */
    Chain of(Scope scope, Supplier<String> label) {
        Chain chain = chainOf(scope, label);
        resolver.noteRoute(chain, label);
        if (!isWhole(scope)) {
            reportHeldBack();
        }
        return chain;
    }

    /** The checks that a scope passes on to what is inside it. */
    List<Check> checksOf(Scope scope) {
        return chainOf(scope, () -> describe(scope.address())).checks();
    }

    /** Whether this is a test slice that lacks some of the scope's middleware or checks. */
    boolean isIncompleteInSlice(Scope scope, Supplier<String> label) {
        if (!slice) {
            return false;
        }
        chainOf(scope, label);
        return !isWhole(scope);
    }

    private void reportHeldBack() {
        mistakes.addAll(heldBack);
        heldBack = new Mistakes();
    }

    private Chain chainOf(Scope scope, Supplier<String> label) {
        if (!scope.outerMounts().isEmpty()) {
            return ofNestedMounts(scope);
        }
        if (!scope.options().changesChain()) {
            return inheritedBy(scope);
        }
        Chain chain = derived.get(scope);
        if (chain == null) {
            chain = derive(scope, label.get());
            derived.put(scope, chain);
        }
        return chain;
    }

    /** Each mount adds its chain to those of the mounts around it, after what its own {@code without…} options remove. */
    private Chain ofNestedMounts(Scope method) {
        List<Scope> mounts = new ArrayList<>(method.outerMounts());
        mounts.add(requireNonNull(method.parent()));
        Chain chain = Chain.EMPTY;
        for (int i = 0; i < mounts.size(); i++) {
            Scope mount = mounts.get(i);
            List<Scope> outer = mounts.subList(0, i);
            // Apply the removals of this mount's own scopes. Those of a scope around both mounts came before either
            // added anything.
            for (Scope own = mount; own != null && !holdsAny(own, outer); own = own.parent()) {
                chain = without(own, chain);
            }
            chain = chainOf(mount, () -> describe(mount.address())).inside(chain);
        }
        return chain;
    }

    private static boolean holdsAny(Scope scope, List<Scope> others) {
        return others.isEmpty() || others.stream().anyMatch(other -> other.isWithin(scope));
    }

    private Chain without(Scope scope, Chain chain) {
        Options options = scope.options();
        ChainOptions removals = new ChainOptions(
                "",
                List.of(),
                options.list(Option.WITHOUT_MIDDLEWARE),
                options.is(Option.WITHOUT_ANY_MIDDLEWARE),
                List.of(),
                options.is(Option.WITHOUT_AUTH),
                scope.nearest(Option.NAMESPACE));
        // A mistake in these is reported with the scope's own chain.
        return options.removesFromChain()
                ? Objects.requireNonNullElse(resolver.derive(chain, removals, mistake -> {}), chain)
                : chain;
    }

    private Chain inheritedBy(Scope scope) {
        Scope parent = scope.parent();
        return parent == null ? Chain.EMPTY : chainOf(parent, () -> describe(parent.address()));
    }

    private Chain derive(Scope scope, String label) {
        Chain inherited = inheritedBy(scope);
        ChainOptions declared = declaredBy(scope.options(), label, scope.nearest(Option.NAMESPACE));
        Chain chain = resolver.derive(inherited, declared, at(scope.source()));
        if (chain == null) {
            failed.add(scope);
            return inherited;
        }
        return chain;
    }

    static ChainOptions declaredBy(Options options, String label, @Nullable String namespace) {
        return new ChainOptions(
                label,
                options.list(Option.MIDDLEWARE),
                options.list(Option.WITHOUT_MIDDLEWARE),
                options.is(Option.WITHOUT_ANY_MIDDLEWARE),
                options.list(Option.AUTH),
                options.is(Option.WITHOUT_AUTH),
                namespace);
    }

    /** Whether the scope's chain has all that was declared, with nothing left out because of a mistake. */
    boolean isWhole(Scope scope) {
        Scope parent = scope.parent();
        return failed.isEmpty()
                || (!failed.contains(scope)
                        && (parent == null || isWhole(parent))
                        && scope.outerMounts().stream().allMatch(this::isWhole));
    }

    Chain of(Declaration.WhenRule when, RoutePattern pattern, Scope scope) {
        ChainOptions declared = new ChainOptions(
                "when " + pattern.text(),
                when.middleware(),
                List.of(),
                false,
                List.of(),
                false,
                scope.nearest(Option.NAMESPACE));
        Chain chain = resolver.derive(Chain.EMPTY, declared, at(when.source()));
        if (chain == null) {
            reportHeldBack();
            return Chain.EMPTY;
        }
        resolver.noteRoute(chain, () -> CompiledRoute.describe(MethodSet.ofOrAny(when.methods()), pattern));
        return chain;
    }

    private Consumer<Mistake> at(Source source) {
        return mistake -> (slice ? heldBack : mistakes).add(source, mistake);
    }

    private static String describe(Address address) {
        return "scope " + Objects.requireNonNullElse(address.domain(), "") + address.base() + address.prefix();
    }
}
