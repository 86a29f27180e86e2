package dev.beacon.path.parse;

import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists the forms of a path with optional parts, from the left and with the part first: {@code /a(/b)} gives
 * {@code /a/b}, then {@code /a}.
 */
final class Expansion {

    static final int MAX_FORMS = 256;

    private Expansion() {}

    /** The parts of each form. */
    static List<List<PathToken>> of(List<PathToken> parts, String shown) {

        List<List<PathToken>> forms = List.of(new ArrayList<>());
        for (PathToken part : parts) {
            if (part instanceof PathToken.OptionalPart optional) {
                List<List<PathToken>> insides = of(optional.parts(), shown);
                if (forms.size() * (insides.size() + 1) > MAX_FORMS) {
                    throw tooManyForms(shown, optional.position());
                }
                forms = withAndWithout(forms, insides);
            } else {
                for (List<PathToken> form : forms) {
                    form.add(part);
                }
            }
        }
        return forms;
    }

    private static List<List<PathToken>> withAndWithout(List<List<PathToken>> forms, List<List<PathToken>> insides) {
        List<List<PathToken>> result = new ArrayList<>();
        for (List<PathToken> without : forms) {
            for (List<PathToken> inside : insides) {
                List<PathToken> with = new ArrayList<>(without);
                with.addAll(inside);
                result.add(with);
            }
            result.add(without);
        }
        return result;
    }

    static Mistake tooManyForms(String shown, int position) {
        return new Mistake(
                "The optional parts give this path more than " + MAX_FORMS + " forms.",
                shown,
                position,
                "Nest parts that depend on each other, as in '(/:year(/:month))', or move some to the query.");
    }
}
