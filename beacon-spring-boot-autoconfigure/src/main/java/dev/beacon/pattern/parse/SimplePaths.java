package dev.beacon.pattern.parse;

import dev.beacon.pattern.Parameter.Place;
import dev.beacon.pattern.RequestPath;
import dev.beacon.pattern.Segment;
import dev.beacon.pattern.constraint.Constraints;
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

    /** What the text of a segment is; neither, where it is not simple. */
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
            Reading reading = reading(path.substring(start, slash < 0 ? path.length() : slash));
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
        Reading reading = readings.get(text);
        if (reading == null) {
            PathToken part = onlyPart(text);
            reading = new Reading(
                    part instanceof PathToken.LiteralText literal
                                    && RequestPath.isSegment(
                                            literal.text(), 0, literal.text().length())
                            ? shared.literal(literal)
                            : null,
                    part instanceof PathToken.Capture capture && !capture.wildcard() ? capture : null);
            readings.put(text, reading);
        }
        return reading;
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
