package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.declare.Declaration;
import dev.beacon.table.Option;
import org.jspecify.annotations.Nullable;

/** A declaration taken out of the tree of scopes: the form between a {@link Declaration} and a compiled route. */
sealed interface Flattened permits FlatRoute, Flattened.Scoped {

    Scope scope();

    Source source();

    /** The declaration that is still to be carried out, or {@code null} for a finished route. */
    default @Nullable Declaration declaration() {
        return null;
    }

    /**
     * The full name of the route that it makes, with its scopes' prefixes, if it has a name.
     */
    @Nullable
    String name();

    /** A declaration that is no route by itself, such as a {@code variant} or a {@code when}, and its scope. */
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
