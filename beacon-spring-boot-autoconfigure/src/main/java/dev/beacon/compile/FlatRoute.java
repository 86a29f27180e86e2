package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.path.PathText;
import dev.beacon.table.Option;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.Target;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A route with the prefixes of its scopes applied, and nothing parsed or looked up yet.
 *
 * @param scope the route's own, innermost scope
 * @param methods as they were declared
 * @param isFallback whether it is an {@code otherwise}, whose path is that of its scope
 */
record FlatRoute(
        Scope scope, @Nullable String name, List<String> methods, PathText path, Target target, boolean isFallback)
        implements Flattened {

    /** A route whose own options may replace its {@code methods} and add a wildcard to its {@code path}. */
    static FlatRoute of(Scope own, @Nullable String name, List<String> methods, PathText path, Target target) {
        String wildcard = own.options().get(Option.WILDCARD);
        // A spa takes every URL below its path.
        PathText whole =
                target instanceof Target.Spa && !path.plain().matches(".*(\\*|\\{\\*\\w+})") ? path.join("**") : path;
        return new FlatRoute(
                own,
                name,
                Objects.requireNonNullElse(own.options().get(Option.METHODS), methods),
                wildcard == null ? whole : path.join("{*" + wildcard + "}"),
                target,
                false);
    }

    @Override
    public Source source() {
        return scope.source();
    }

    boolean isMissingAction() {
        return target instanceof Target.MissingAction;
    }

    @Nullable
    MountedHandler mounted() {
        return target instanceof Target.Action action && action.method() instanceof MountedHandler mounted
                ? mounted
                : null;
    }
}
