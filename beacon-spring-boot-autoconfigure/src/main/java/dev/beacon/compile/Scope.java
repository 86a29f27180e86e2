package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import dev.beacon.table.binding.DeclaredBinding;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One declaration's options, within those of the declarations around it. A route is the innermost scope.
 *
 * @param options the options given to this very scope
 * @param carried the options that a route in this scope keeps for serving, both its own and inherited
 * @param outerMounts for a mounted method, the scopes of the other mounts that contain it, the outermost first
 */
record Scope(
        @Nullable Scope parent,
        Source source,
        Options options,
        Options carried,
        Address address,
        String namePrefix,
        List<Scope> outerMounts) {

    Scope(@Nullable Scope parent, Source source, Options options, Options carried, Address address, String namePrefix) {
        this(parent, source, options, carried, address, namePrefix, List.of());
    }

    static Scope outermost() {
        return new Scope(null, new Source("routes", 0), Options.NONE, Options.NONE, Address.ROOT, "");
    }

    /** A scope whose name, if it has one, is a prefix for the names inside. */
    Scope group(Source source, Options options, Address address) {
        String prefix = namePrefix + Objects.requireNonNullElse(options.get(Option.NAME), "");
        return new Scope(this, source, options, options.within(carried), address, prefix);
    }

    /** A route, or the routes of a class, whose name is no prefix. */
    Scope inner(Source source, Options options, Address address) {
        return new Scope(this, source, options, options.within(carried), address, namePrefix);
    }

    Scope inner(Source source, Options options) {
        return inner(source, options, address);
    }

    /** A scope with all of this one's options, at another address and with another prefix for names. */
    Scope movedTo(Address other, String prefix) {
        return new Scope(this, source, Options.NONE, carried, other, prefix);
    }

    /**
     * The scope of a mounted method that other mounts contain too. Of their options it gets only the guards: checks,
     * middleware, HTTPS, and the finders of its {@code parameters}, which a check may need.
     */
    Scope withinMounts(List<Scope> mounts, List<String> parameters) {
        Map<String, DeclaredBinding> bindings = new LinkedHashMap<>();
        mounts.forEach(mount -> bindings.putAll(mount.merged(Option.BINDINGS)));
        bindings.keySet().removeIf(name -> !parameters.contains(name) || giving(Option.BINDINGS, name) != null);
        boolean secure = mounts.stream().anyMatch(mount -> mount.carried.is(Option.SECURE));
        Options added = Options.NONE
                .with(Option.BINDINGS, bindings.isEmpty() ? null : bindings)
                .with(Option.SECURE, secure ? true : null);
        return new Scope(this, source, added, added.within(carried), address, namePrefix, mounts);
    }

    /**
     * The full name of a route in this scope, with the prefix.
     */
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
        return equals(outer) || (parent != null && parent.isWithin(outer));
    }

    /** The option's value in the innermost scope that gives one. */
    <V> @Nullable V nearest(Option<V> option) {
        V value = options.get(option);
        return value != null || parent == null ? value : parent.nearest(option);
    }

    /** The innermost scope whose value of the option has an entry for this name. */
    <V> @Nullable Scope giving(Option<Map<String, V>> option, String name) {
        if (options.map(option).containsKey(name)) {
            return this;
        }
        return parent == null ? null : parent.giving(option, name);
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

    /** Two scopes with equal content are still two scopes, each with its own throttle. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
