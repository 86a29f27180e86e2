package dev.beacon.path.parse;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.Parameter.Place;
import dev.beacon.path.Segment;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for the commonest paths, in which each segment is one literal or one parameter. A large table has a
 * hundred thousand such segments but only a few hundred different ones, so {@link PathSyntax} reads each of those once.
 */
final class SimplePaths {

    /** The literal or the parameter that a segment's text stands for. Both are null where it is anything else. */
    private record Reading(@Nullable Segment literal, PathToken.@Nullable Capture parameter) {}

    private final Constraints constraints;
    private final SegmentPool shared;
    private final Map<String, Reading> readings = new HashMap<>();

    SimplePaths(Constraints constraints, SegmentPool shared) {
        this.constraints = constraints;
        this.shared = shared;
    }

    /** Adds the path's parameters, and gives its segments. Gives {@code null}, part way, if it is not simple. */
    @Nullable
    List<Segment> read(String path, ParameterList parameters) {
        List<Segment> segments = new ArrayList<>();
        int slash = 0;
        while (slash >= 0) {
            int start = slash + 1;
            slash = path.indexOf('/', start);
            Reading reading =
                    readings.computeIfAbsent(path.substring(start, slash < 0 ? path.length() : slash), this::reading);
            if (reading.literal() != null) {
                segments.add(reading.literal());
            } else if (reading.parameter() != null) {
                segments.add(shared.parameter(parameters
                        .add(reading.parameter(), Place.PATH, path, start)
                        .gate()));
            } else {
                return null;
            }
        }
        return segments.size() > PathFormBuilder.MAX_SEGMENTS ? null : segments;
    }

    private Reading reading(String text) {
        PathToken part = onlyPart(text);
        if (part instanceof PathToken.LiteralText literal) {
            Segment segment = shared.literal(literal);
            return new Reading(DecodedPath.isSegment(segment.text()) ? segment : null, null);
        }
        return new Reading(null, part instanceof PathToken.Capture capture && !capture.wildcard() ? capture : null);
    }

    private @Nullable PathToken onlyPart(String segment) {
        try {
            List<PathToken> parts = new PathSyntax(segment, segment, constraints).parse();
            return parts.size() == 1 ? parts.get(0) : null;
        } catch (Mistake perhapsPartOfMore) {
            return null;
        }
    }
}
