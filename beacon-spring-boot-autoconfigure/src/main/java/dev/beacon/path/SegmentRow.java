package dev.beacon.path;

import static dev.beacon.path.Signature.NO_SLOT;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A row of segments, and the parameters that their values belong to: what a path's form and a domain have in
 * common. The values of all segments are numbered from the left as <em>captures</em>.
 */
abstract class SegmentRow {

    final List<Segment> segments;
    final Signature signature;

    /** For each capture, its place in the signature. */
    final int[] slots;

    SegmentRow(List<Segment> segments, Signature signature, int[] slots) {
        this.segments = List.copyOf(segments);
        this.signature = signature;
        this.slots = slots;
    }

    /**
     * Stores the values of a range that matches one of the segments. The range of a wildcard or a regex starts at the
     * slash before it.
     *
     * @param capture how many values the segments before it give
     */
    public final void store(
            Segment segment, int capture, String text, int from, int to, @Nullable Object[] values, StepBudget budget) {
        if (segment.isWildcard()) {
            if (slots[capture] != NO_SLOT) {
                storeWildcard(capture, Parameter.segmentsOf(text.substring(Math.min(from + 1, to), to)), values);
            }
        } else if (segment instanceof ParameterSegment) {
            values[slots[capture]] = text.substring(from, to);
        } else if (segment.captures() > 0) {
            @Nullable String[] found = segment.values(text, from, to, budget);
            for (int i = 0; i < found.length; i++) {
                if (found[i] != null) {
                    values[slots[capture + i]] = found[i];
                }
            }
        }
    }

    final void storeWildcard(int capture, List<String> taken, @Nullable Object[] values) {
        int slot = slots[capture];
        if (slot != NO_SLOT && (!taken.isEmpty() || values[slot] == null)) {
            values[slot] = taken;
        }
    }

    /** Stores the values of a text that matches the segment, or else says why it does not. */
    final @Nullable Mismatch read(
            Segment segment, int capture, String text, @Nullable Object[] values, StepBudget budget) {
        if (!segment.matches(text, 0, text.length(), budget)) {
            return blame(segment, capture, text, budget);
        }
        store(segment, capture, text, 0, text.length(), values, budget);
        return null;
    }

    /** Says why a text does not match the segment. */
    final Mismatch blame(Segment segment, int capture, String text, StepBudget budget) {
        @Nullable String[] found = segment.valuesIgnoringConstraints(text, budget);
        for (int i = 0; found != null && i < found.length; i++) {
            Parameter parameter = signature.parameters().get(slots[capture + i]);
            Constraint gate = parameter.gate();
            String value = found[i];
            if (gate != null && value != null && !gate.matches(value, budget)) {
                return new Mismatch.FailedConstraint(parameter.name(), gate.text(), value);
            }
        }
        return Mismatch.UNRELATED;
    }

    /** The segment's literal text around a text for each of its parameters' slots. */
    final String write(Segment segment, int capture, IntFunction<String> valueOfSlot) {
        if (segment instanceof ParameterSegment) {
            return valueOfSlot.apply(slots[capture]);
        }
        StringBuilder text = new StringBuilder(segment.prefix());
        for (int i = 0; i < segment.captures(); i++) {
            text.append(valueOfSlot.apply(slots[capture + i])).append(segment.literals[i + 1]);
        }
        return text.toString();
    }

    /**
     * Whether a segment holds several values, as {@code :name.:ext} does. A link's values may then be read back
     * differently.
     */
    final boolean isAmbiguous() {
        for (Segment segment : segments) {
            if (segment.captures() > 1) {
                return true;
            }
        }
        return false;
    }

    /** A sort key for mixed segments: more literal characters come first, and then more constraints. */
    final String mixedRank() {
        int characters = 0;
        int constrained = 0;
        for (Segment segment : segments) {
            if (segment instanceof MixedSegment mixed) {
                characters += mixed.literalCharacters();
                constrained += mixed.constrainedParameters();
            }
        }
        return new String(new char[] {descending(characters), descending(constrained)});
    }

    static char descending(int count) {
        return (char) Math.max(0, Character.MAX_VALUE - count);
    }
}
