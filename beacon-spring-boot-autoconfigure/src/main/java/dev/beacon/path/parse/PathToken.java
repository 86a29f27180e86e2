package dev.beacon.path.parse;

import dev.beacon.path.constraint.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a path or a domain, as the syntax gives it. */
sealed interface PathToken {

    /** Where it starts in the declared text. */
    int position();

    /** Decoded literal text. */
    record LiteralText(String text, int position) implements PathToken {}

    record Slash(int position) implements PathToken {}

    /** A parameter. The name is empty for a wildcard that captures nothing. */
    record Capture(String name, @Nullable Constraint inline, boolean wildcard, boolean optional, int position)
            implements PathToken {}

    record OptionalPart(List<PathToken> parts, int position) implements PathToken {}
}
