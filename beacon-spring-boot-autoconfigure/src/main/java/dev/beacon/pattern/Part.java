package dev.beacon.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a path or a domain, as the syntax gives it. */
sealed interface Part {

    /** Where it starts in the declared text. */
    int position();

    /** Decoded literal text. */
    record Text(String text, int position) implements Part {}

    record Slash(int position) implements Part {}

    /** A parameter. The name is empty for a wildcard that captures nothing. */
    record Capture(String name, @Nullable Constraint inline, boolean wildcard, boolean optional, int position)
            implements Part {}

    record OptionalPart(List<Part> parts, int position) implements Part {}
}
