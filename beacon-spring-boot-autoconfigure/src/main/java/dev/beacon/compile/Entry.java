package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import org.jspecify.annotations.Nullable;

/** What takes a place in the order of routes, before names are looked up. */
sealed interface Entry permits Draft, Entry.Copy, Entry.Removal {

    Source source();

    @Nullable
    String name();

    /** A {@code variant}, and the scope that it was declared in. */
    record Copy(Scope scope, Declaration.Copy declaration) implements Entry {

        @Override
        public Source source() {
            return declaration.source();
        }

        @Override
        public @Nullable String name() {
            return scope.qualify(declaration.options().name());
        }
    }

    record Removal(Scope scope, Declaration.Removal declaration) implements Entry {

        @Override
        public Source source() {
            return declaration.source();
        }

        @Override
        public @Nullable String name() {
            return null;
        }
    }
}
