package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Option;
import dev.beacon.dsl.Options;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One declaration's options, within those of the declarations around it. A route is the innermost scope. */
final class Scope {

    private final @Nullable Scope parent;
    private final Source source;
    private final Options options;
    private final Options carried;
    private final Address address;
    private final String namePrefix;

    private final @Nullable Scope chainOwner;

    private Scope(@Nullable Scope parent, Source source, Options options, Address address, String namePrefix) {
        this.parent = parent;
        this.source = source;
        this.options = options;
        this.carried = options.within(parent == null ? Options.NONE : parent.carried);
        this.address = address;
        this.namePrefix = namePrefix;
        this.chainOwner = options.changesChain() ? this : parent == null ? null : parent.chainOwner;
    }

    static Scope outermost() {
        return new Scope(null, new Source("routes", 0), Options.NONE, Address.ROOT, "");
    }

    /** A scope whose name, if it has one, is a prefix for the names inside. */
    Scope group(Source source, Options options, Address address) {
        return new Scope(
                this, source, options, address, namePrefix + Objects.requireNonNullElse(options.get(Option.NAME), ""));
    }

    /** A route, or the routes of a class, whose name is no prefix. */
    Scope member(Source source, Options options, Address address) {
        return new Scope(this, source, options, address, namePrefix);
    }

    Scope member(Source source, Options options) {
        return member(source, options, address);
    }

    @Nullable
    Scope parent() {
        return parent;
    }

    Source source() {
        return source;
    }

    /** The options given to this very scope. */
    Options options() {
        return options;
    }

    /** The options that a route in this scope keeps for serving, its own and the inherited ones. */
    Options carried() {
        return carried;
    }

    Address address() {
        return address;
    }

    /** The whole name of a route in this scope. */
    @Nullable
    String qualify(@Nullable String name) {
        return name == null || namePrefix.isEmpty() ? name : namePrefix + name;
    }

    /** Inside a named scope, a route's name may be given with or without the scope's prefix. */
    <V> @Nullable V lookUp(String name, Map<String, V> byName) {
        V inScope = byName.get(namePrefix + name);
        return inScope != null ? inScope : byName.get(name);
    }

    int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    boolean isWithin(Scope outer) {
        return this == outer || (parent != null && parent.isWithin(outer));
    }

    /** The option's value in the innermost scope that gives one. */
    <V> @Nullable V nearest(Option<V> option) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            V value = scope.options.get(option);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** The option's entries from all scopes, the inner overriding the outer. */
    <V> Map<String, V> merged(Option<Map<String, V>> option) {
        Map<String, V> inherited = parent == null ? Map.of() : parent.merged(option);
        Map<String, V> own = options.map(option);
        if (own.isEmpty()) {
            return inherited;
        }
        Map<String, V> all = new LinkedHashMap<>(inherited);
        all.putAll(own);
        return Collections.unmodifiableMap(all);
    }

    /** The innermost scope, from this one outwards, that says anything of middleware or auth. */
    @Nullable
    Scope chainOwner() {
        return chainOwner;
    }
}
