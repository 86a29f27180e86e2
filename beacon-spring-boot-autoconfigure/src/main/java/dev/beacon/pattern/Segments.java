package dev.beacon.pattern;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes segments from parts, one instance for all that are equal. */
final class Segments {

    private final Map<String, Segment> literals = new HashMap<>();
    private final Map<String, Segment> mixed = new HashMap<>();
    private final Segment plain = new ParameterSegment(null);
    private final Map<Segment, Segment> others = new HashMap<>();

    /** Exactly this text, as a regex path has it. */
    Segment literal(String text) {
        return literals.computeIfAbsent(text, LiteralSegment::new);
    }

    Segment literal(Part.Text text) {
        return literal(normalize(text.text()));
    }

    /** From literal text, a parameter or a wildcard alone. */
    Segment of(Part part, ParameterList parameters) {
        if (!(part instanceof Part.Capture capture)) {
            return literal((Part.Text) part);
        }
        Constraint gate = parameters.gate(capture);
        return capture.wildcard() ? share(new WildcardSegment(gate)) : parameter(gate);
    }

    /** {@code gate} is the constraint that can refuse it. */
    Segment parameter(@Nullable Constraint gate) {
        return gate == null ? plain : share(new ParameterSegment(gate));
    }

    /** From literal text and parameters, side by side. */
    Segment of(List<Part> parts, ParameterList parameters) {
        if (parts.size() == 1) {
            return of(parts.get(0), parameters);
        }
        List<String> texts = new ArrayList<>();
        List<@Nullable Constraint> constraints = new ArrayList<>();
        String text = "";
        for (Part part : parts) {
            if (part instanceof Part.Text literal) {
                text = text.concat(literal.text());
            } else if (part instanceof Part.Capture capture) {
                texts.add(normalize(text));
                constraints.add(parameters.gate(capture));
                text = "";
            }
        }
        if (constraints.isEmpty()) {
            return literal(normalize(text));
        }
        texts.add(normalize(text));
        Constraint[] array = constraints.toArray(new Constraint[0]);
        return mixed.computeIfAbsent(MixedSegment.describe(texts, array), key -> new MixedSegment(texts, array));
    }

    private Segment share(Segment segment) {
        return others.computeIfAbsent(segment, Function.identity());
    }

    private static String normalize(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
