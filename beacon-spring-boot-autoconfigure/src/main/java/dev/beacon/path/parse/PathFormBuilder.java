package dev.beacon.path.parse;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.Signature;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides the parts of one form into segments. A segment that no request could have, such as {@code ..}, is a mistake.
 */
final class PathFormBuilder {

    /** The matcher recurses once for each declared segment. */
    private static final int MAX_SEGMENTS = 256;

    private final SegmentPool shared;
    private final ParameterList parameters;
    private final @Nullable RegexPath regex;
    private final String shown;

    private final List<Segment> segments = new ArrayList<>();
    private final int[] slots;
    private int captures;

    /** {@code regex} follows the parts. Mistakes quote {@code shown}. */
    PathFormBuilder(SegmentPool shared, ParameterList parameters, @Nullable RegexPath regex, String shown) {
        this.shared = shared;
        this.parameters = parameters;
        this.regex = regex;
        this.shown = shown;
        // One more, for a wildcard without a name.
        this.slots = new int[parameters.size() + 1];
    }

    /** Slashes that meet where an optional part is left out count as one, so {@code /(:locale)/about} works. */
    PathForm build(List<PathToken> parts, Signature signature) {
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof PathToken.Slash) {
                addSegment(parts, start, i);
                start = i + 1;
            }
        }
        addSegment(parts, start, parts.size());
        boolean trailingSlash = start == parts.size() && !segments.isEmpty() && regex == null;
        if (regex != null) {
            addRegex(regex);
        }
        if (segments.size() > MAX_SEGMENTS) {
            throw new Mistake("The path has more than " + MAX_SEGMENTS + " segments.", shown, 0, "Shorten it.");
        }
        return new PathForm(segments, trailingSlash, signature, Arrays.copyOf(slots, captures));
    }

    private void addSegment(List<PathToken> parts, int from, int to) {
        if (from == to) {
            return;
        }
        for (int i = from; i < to; i++) {
            if (parts.get(i) instanceof PathToken.Capture capture) {
                slots[captures++] = parameters.slot(capture.name());
                if (capture.wildcard()) {
                    checkWildcard(capture, to - from == 1, to == parts.size());
                }
            }
        }
        add(shared.of(parts.subList(from, to), parameters), parts.get(from).position());
    }

    private void addRegex(RegexPath path) {
        path.literals().forEach(text -> add(shared.literal(text), shown.indexOf('~')));
        path.captures().forEach(capture -> slots[captures++] = parameters.slot(capture.name()));
        Constraint[] gates = path.captures().stream().map(parameters::gate).toArray(Constraint[]::new);
        segments.add(Segment.regex(path.rest(), path.expression(), gates));
    }

    private void add(Segment segment, int position) {
        String text = segment.text();
        if (segment.type() == Segment.Type.LITERAL && !DecodedPath.isSegment(text)) {
            throw new Mistake(
                    "A request with the segment " + Texts.quote(text) + " matches no route.",
                    shown,
                    position,
                    "Write the path that it stands for.");
        }
        segments.add(segment);
    }

    private void checkWildcard(PathToken.Capture wildcard, boolean alone, boolean last) {
        if (!alone) {
            throw new Mistake(
                    "A wildcard must fill its segment.",
                    shown,
                    wildcard.position(),
                    "Use a parameter for part of a segment, as in '/:name.html', start the path with '~' for a"
                            + " regular expression, or write '\\*' for a literal star.");
        }
        if (regex != null) {
            throw new Mistake(
                    "A regex path cannot follow a wildcard.",
                    shown,
                    wildcard.position(),
                    "Move the wildcard into the regular expression, as in '(?<rest>.+)'.");
        }
        if (!last && wildcard.name().isEmpty()) {
            throw new Mistake(
                    "A wildcard without a name must end the path.",
                    shown,
                    wildcard.position(),
                    "Write ':name' for one segment, or '*name' for one or more.");
        }
    }
}
