package dev.beacon.pattern;

import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;

/** Spells out a path's optional parts: "with" before "without", from the left. */
final class Expansion {

    static final int MAX_VARIANTS = 256;

    /** One variant: the parts of each segment. */
    record Row(List<List<Part>> segments, boolean trailingSlash) {}

    private Expansion() {}

    static List<Row> of(List<Part> parts, String shown) {
        if (!hasOptional(parts)) {
            return List.of(divide(parts));
        }
        List<Row> rows = new ArrayList<>();
        for (List<Part> flat : expand(parts, shown)) {
            rows.add(divide(flat));
        }
        return rows;
    }

    private static boolean hasOptional(List<Part> parts) {
        for (Part part : parts) {
            if (part instanceof Part.OptionalPart) {
                return true;
            }
        }
        return false;
    }

    private static List<List<Part>> expand(List<Part> parts, String shown) {
        List<List<Part>> variants = List.of(new ArrayList<>());
        for (Part part : parts) {
            if (part instanceof Part.OptionalPart optional) {
                List<List<Part>> insides = expand(optional.parts(), shown);
                if (variants.size() * (insides.size() + 1) > MAX_VARIANTS) {
                    throw tooManyVariants(shown, optional.position());
                }
                variants = withAndWithout(variants, insides);
            } else {
                variants.forEach(variant -> variant.add(part));
            }
        }
        return variants;
    }

    private static List<List<Part>> withAndWithout(List<List<Part>> variants, List<List<Part>> insides) {
        List<List<Part>> result = new ArrayList<>();
        for (List<Part> without : variants) {
            for (List<Part> inside : insides) {
                List<Part> with = new ArrayList<>(without);
                with.addAll(inside);
                result.add(with);
            }
            result.add(without);
        }
        return result;
    }

    /** Slashes that meet where a part is left out count as one, so {@code /(:locale)/about} works. */
    private static Row divide(List<Part> flat) {
        List<List<Part>> segments = new ArrayList<>();
        List<Part> segment = new ArrayList<>();
        for (Part part : flat) {
            if (part instanceof Part.Slash) {
                if (!segment.isEmpty()) {
                    segments.add(segment);
                    segment = new ArrayList<>();
                }
            } else if (!(part instanceof Part.Text text && text.text().isEmpty())) {
                segment.add(part);
            }
        }
        if (segment.isEmpty()) {
            return new Row(segments, !segments.isEmpty());
        }
        segments.add(segment);
        return new Row(segments, false);
    }

    static Mistake tooManyVariants(String shown, int position) {
        return new Mistake(
                "The optional parts give this path more than " + MAX_VARIANTS + " variants.",
                shown,
                position,
                "Nest parts that depend on each other, as in '(/:year(/:month))', or move some to the query.");
    }
}
