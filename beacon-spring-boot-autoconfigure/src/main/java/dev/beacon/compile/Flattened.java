package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Option;
import org.jspecify.annotations.Nullable;

/** A declaration taken out of the tree of scopes: the form between a {@link Declaration} and a compiled route. */
sealed interface Flattened permits FlatRoute, Flattened.Scoped {

    Source source();

    /** The whole name of the route that it makes, if any. */
    @Nullable
    String name();

    /** A {@code variant}, {@code remove} or {@code when}, and the scope that it was declared in. */
    record Scoped<D extends Declaration>(Scope scope, D declaration) implements Flattened {

        @Override
        public Source source() {
            return declaration.source();
        }

        @Override
        public @Nullable String name() {
            return declaration instanceof Declaration.Copy copy
                    ? scope.qualify(copy.options().get(Option.NAME))
                    : null;
        }
    }
}
