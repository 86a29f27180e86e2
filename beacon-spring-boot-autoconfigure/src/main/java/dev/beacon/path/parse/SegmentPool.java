package dev.beacon.path.parse;

import dev.beacon.path.Segment;
import dev.beacon.path.constraint.Constraint;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes segments from the pieces of a path or a domain, with one instance for all that are written alike. */
final class SegmentPool {

    private final Map<String, Segment> literals = new HashMap<>();

    /** Literals by their text as written, which saves normalising a word each time that it comes up. */
    private final Map<String, Segment> asWritten = new HashMap<>();

    private final Map<@Nullable Constraint, Segment> parameters = new HashMap<>();
    private final Map<@Nullable Constraint, Segment> wildcards = new HashMap<>();
    private final Map<List<?>, Segment> mixed = new HashMap<>();

    /** A literal without Unicode normalization, as a regex path needs it. */
    Segment literal(String text) {
        return literals.computeIfAbsent(text, key -> Segment.of(List.of(key), List.of()));
    }

    /** {@code gate} is the constraint that its value must meet, if any. */
    private Segment parameter(@Nullable Constraint gate) {
        return parameters.computeIfAbsent(gate, key -> Segment.of(List.of("", ""), Collections.singletonList(key)));
    }

    /** From literal text and parameters side by side, or from a wildcard alone. */
    Segment of(List<PathToken> parts, ParameterList declared) {
        if (parts.size() == 1 && parts.get(0) instanceof PathToken.Capture capture) {
            Constraint gate = declared.gate(capture);
            return capture.wildcard() ? wildcards.computeIfAbsent(gate, Segment::wildcard) : parameter(gate);
        }
        if (parts.size() == 1 && parts.get(0) instanceof PathToken.LiteralText literal) {
            return asWritten.computeIfAbsent(literal.text(), text -> literal(normalize(text)));
        }
        List<String> texts = new ArrayList<>();
        List<@Nullable Constraint> constraints = new ArrayList<>();
        String text = "";
        for (PathToken part : parts) {
            if (part instanceof PathToken.LiteralText literal) {
                text = text.concat(literal.text());
            } else if (part instanceof PathToken.Capture capture) {
                texts.add(normalize(text));
                constraints.add(declared.gate(capture));
                text = "";
            }
        }
        if (constraints.isEmpty()) {
            return literal(normalize(text));
        }
        texts.add(normalize(text));
        return mixed.computeIfAbsent(List.of(texts, constraints), key -> Segment.of(texts, constraints));
    }

    private static String normalize(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
