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

    Segment literal(String text) {
        return literals.computeIfAbsent(text, LiteralSegment::new);
    }

    Segment wildcard(@Nullable Constraint gate) {
        return share(new WildcardSegment(gate));
    }

    /** From literal text and parameters; {@code gates} gives the constraint that can refuse each of those. */
    Segment of(List<Part> parts, Function<Part.Capture, @Nullable Constraint> gates) {
        if (parts.size() == 1 && parts.get(0) instanceof Part.Capture capture) {
            Constraint gate = gates.apply(capture);
            return gate == null ? plain : share(new ParameterSegment(gate));
        }
        if (parts.size() == 1 && parts.get(0) instanceof Part.Text only) {
            return literal(normalize(only.text()));
        }
        List<String> texts = new ArrayList<>();
        List<@Nullable Constraint> constraints = new ArrayList<>();
        String text = "";
        for (Part part : parts) {
            if (part instanceof Part.Text literal) {
                text = text.concat(literal.text());
            } else if (part instanceof Part.Capture capture) {
                texts.add(normalize(text));
                constraints.add(gates.apply(capture));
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
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 128) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }
}
