package dev.beacon.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands for a run of segments, each of which must pass the constraint. */
final class WildcardSegment extends WholeSegment {

    WildcardSegment(@Nullable Constraint constraint) {
        super(Kind.WILDCARD, constraint);
    }

    /** The segments of a wildcard's value that is written as one string. */
    static List<String> split(String value) {
        return value.isEmpty() ? List.of() : List.of(value.split("/", -1));
    }
}
