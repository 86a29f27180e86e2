package dev.beacon.path;

import static dev.beacon.path.Signature.NO_SLOT;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.StepBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A path with each of its optional parts either in or out: {@code /posts(/:page)} has the forms {@code /posts/:page}
 * and {@code /posts}. Paths are compared here, and nowhere else.
 */
public final class PathForm extends SegmentRow {

    private final boolean trailingSlash;
    private final int elastic;

    public PathForm(List<Segment> segments, boolean trailingSlash, Signature signature, int[] slots) {
        super(segments, signature, slots);
        this.trailingSlash = trailingSlash;
        int index = 0;
        while (index < segments.size() && !segments.get(index).isElastic()) {
            index++;
        }
        this.elastic = index;
    }

    /** The segments. A trailing slash adds no empty segment, and the root has no segments. */
    public List<Segment> segments() {
        return segments;
    }

    public boolean trailingSlash() {
        return trailingSlash;
    }

    public Signature signature() {
        return signature;
    }

    /** The index of the wildcard or regex, which takes any number of segments; else the number of segments. */
    public int elastic() {
        return elastic;
    }

    /** Whether it ends with a wildcard. That matches zero or more segments, with or without a trailing slash. */
    public boolean endsInWildcard() {
        return elastic == segments.size() - 1
                && !trailingSlash
                && segments.get(elastic).isWildcard();
    }

    /** Whether the first capture goes to the first slot, and so on, as it does without a domain or an optional part. */
    public boolean capturesInOrder() {
        int capture = 0;
        while (capture < slots.length && slots[capture] == capture) {
            capture++;
        }
        return capture == slots.length;
    }

    public boolean hasParameters() {
        return slots.length > 1 || (slots.length == 1 && slots[0] != NO_SLOT);
    }

    /** The path's parameters that this form has, from the left. */
    public List<String> parameterNames() {
        List<String> names = new ArrayList<>(slots.length);
        for (int slot : slots) {
            if (slot != NO_SLOT) {
                names.add(signature.name(slot));
            }
        }
        return names;
    }

    /** In the style of OpenAPI: {@code /files/{name}.{ext}}. A wildcard without a name is {@code **}. */
    public String template() {
        return write(slot -> slot == NO_SLOT ? "**" : "{" + signature.name(slot) + "}");
    }

    /**
     * The template without its names, such as {@code /files/{}.{}}. Two forms with one shape stand for the same URLs,
     * constraints aside.
     */
    public String shape() {
        return write(slot -> slot == NO_SLOT ? "**" : "{}");
    }

    /** The shape with its constraints, such as {@code /users/{:[0-9]+}}, and with {@code **} for every wildcard. */
    public String constrainedShape() {
        return write(slot -> {
            if (slot == NO_SLOT) {
                return "**";
            }
            Parameter parameter = signature.parameters().get(slot);
            Constraint gate = parameter.gate();
            String regex = gate == null || Constraint.refusesNothing(gate.regex())
                    ? ""
                    : ":" + gate.regex().replace("\\d", "[0-9]");
            return parameter.wildcard() ? "**" + regex : "{" + regex + "}";
        });
    }

    private String write(IntFunction<String> textOfSlot) {
        StringBuilder text = new StringBuilder();
        int capture = 0;
        for (Segment segment : segments) {
            if (segment instanceof RegexSegment regex) {
                return text.append('~').append(regex.regex()).toString();
            }
            text.append('/').append(Percent.encodeDelimiters(segment.prefix()));
            for (int i = 0; i < segment.captures(); i++) {
                text.append(textOfSlot.apply(slots[capture++]));
                text.append(Percent.encodeDelimiters(segment.literals[i + 1]));
            }
        }
        return text.append(trailingSlash || segments.isEmpty() ? "/" : "").toString();
    }

    /** False only where literals or lengths rule out a request that fits both forms. A trailing slash does not count. */
    public boolean mayOverlap(PathForm other) {
        int common = Math.min(elastic, other.elastic);
        for (int i = 0; i < common; i++) {
            if (segments.get(i) instanceof LiteralSegment ours
                    && other.segments.get(i) instanceof LiteralSegment theirs
                    && !ours.equals(theirs)) {
                return false;
            }
        }
        return elastic == other.elastic || (elastic == common ? this : other).segments.size() > common;
    }

    /** Compares two forms that fit the same request: negative if this form wins, and 0 if they are equally specific. */
    public int compareSpecificity(PathForm other) {
        return rank().compareTo(other.rank());
    }

    /** A sort key by which the more specific form comes first. This alone decides which path wins. */
    public String rank() {
        StringBuilder rank = new StringBuilder(segments.size() + 4);
        boolean mixed = false;
        for (int i = 0; i < segments.size(); i++) {
            Segment.Type kind = segments.get(i).type();
            rank.append(kind.rank());
            mixed |= kind == Segment.Type.MIXED;
        }
        if (trailingSlash) {
            rank.append(Segment.Type.LITERAL.rank());
        }
        // /a beats /a/*rest for the URL /a. After a wildcard the longer path wins: /a/*rest/edit beats /a/*rest.
        return rank.append(elastic < segments.size() ? '9' : '0')
                .append(mixed ? mixedRank() : "")
                .toString();
    }

    /** Stores the values of a path that fits, or else says why it does not. */
    public @Nullable Mismatch read(DecodedPath path, @Nullable Object[] values, StepBudget budget) {
        if (!hasRoomFor(path)) {
            return Mismatch.UNRELATED;
        }
        List<String> given = path.segments();
        int surplus = given.size() - segments.size();
        for (int i = 0; i < segments.size(); i++) {
            int index = i > elastic ? i + surplus : i;
            if (segments.get(i) instanceof LiteralSegment literal
                    && !literal.text().equals(given.get(index))) {
                return new Mismatch.OtherLiteral(index, literal.text(), given.get(index));
            }
        }
        Mismatch mismatch = null;
        int capture = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            Mismatch here = null;
            if (segment.isWildcard()) {
                here = readWildcard(segment, capture, given.subList(i, i + surplus + 1), values, budget);
            } else if (segment instanceof RegexSegment) {
                String rest = path.rest(i);
                here = rest == null ? Mismatch.UNRELATED : read(segment, capture, rest, values, budget);
            } else if (segment.captures() > 0) {
                here = read(segment, capture, given.get(i > elastic ? i + surplus : i), values, budget);
            }
            mismatch = Mismatch.worse(mismatch, here);
            capture += segment.captures();
        }
        return mismatch;
    }

    private boolean hasRoomFor(DecodedPath path) {
        int count = path.segments().size();
        if (elastic == segments.size()) {
            return count == segments.size() && path.trailingSlash() == trailingSlash;
        }
        if (endsInWildcard() || segments.get(elastic) instanceof RegexSegment) {
            return count >= elastic;
        }
        return count >= segments.size() && path.trailingSlash() == trailingSlash;
    }

    private @Nullable Mismatch readWildcard(
            Segment wildcard, int capture, List<String> taken, @Nullable Object[] values, StepBudget budget) {
        for (String text : taken) {
            if (!wildcard.matches(text, 0, text.length(), budget)) {
                return blame(wildcard, capture, text, budget);
            }
        }
        storeWildcard(capture, List.copyOf(taken), values);
        return null;
    }

    boolean has(int slot) {
        for (int own : slots) {
            if (own == slot) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return template();
    }
}
