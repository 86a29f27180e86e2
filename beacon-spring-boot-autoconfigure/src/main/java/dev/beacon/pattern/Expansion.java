package dev.beacon.pattern;

import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;

/** Spells out a path's optional parts: "with" before "without", from the left. */
final class Expansion {

    static final int MAX_VARIANTS = 256;

    private Expansion() {}

    /** The parts of each variant. */
    static List<List<Part>> of(List<Part> parts, String shown) {
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Part.OptionalPart) {
                return expand(parts, shown);
            }
        }
        return List.of(parts);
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

    static Mistake tooManyVariants(String shown, int position) {
        return new Mistake(
                "The optional parts give this path more than " + MAX_VARIANTS + " variants.",
                shown,
                position,
                "Nest parts that depend on each other, as in '(/:year(/:month))', or move some to the query.");
    }
}
