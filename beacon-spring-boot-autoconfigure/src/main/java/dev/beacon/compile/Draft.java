package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Options;
import dev.beacon.handler.ResolvedHandler;
import dev.beacon.pattern.PathText;
import dev.beacon.table.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A route with its scopes flattened, and nothing parsed yet.
 *
 * @param methods as they were declared
 * @param target what {@code Declaration.Single} holds, an {@code ResolvedHandler}, or {@code Action.Missing}
 */
record Draft(Scope scope, @Nullable String name, List<String> methods, PathText path, Object target) implements Entry {

    @Override
    public Source source() {
        return scope.source();
    }

    boolean isSecure() {
        return Boolean.TRUE.equals(scope.nearest(Options::secure));
    }

    boolean isMissing() {
        return target instanceof Action.Missing;
    }

    boolean isMounted() {
        return target instanceof ResolvedHandler endpoint && endpoint.isMounted();
    }
}
