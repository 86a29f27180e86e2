package dev.beacon.path;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.ParameterRule;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.support.Mistake;
import java.util.Map;
import java.util.Objects;

/** Parses patterns for tests. */
public final class Patterns {

    private Patterns() {}

    /** A path, or a domain and a path with a space between. */
    public static RoutePattern parse(String route) {
        return parse(route, Map.of(), Map.of());
    }

    public static RoutePattern parse(String route, Map<String, ParameterRule> rules, Map<String, String> defaults) {
        int space = route.indexOf(" /");
        return new PatternParser(new Constraints())
                .parse(
                        space < 0 ? null : route.substring(0, space),
                        path(route.substring(space + 1)),
                        name -> rules.getOrDefault(name, ParameterRule.NONE),
                        defaults);
    }

    /** Text such as {@code /docs~/.+} is a regex path inside a group. */
    public static PathText path(String text) {
        int tilde = text.indexOf("~/");
        return tilde > 0
                ? PathText.ROOT.join(text.substring(0, tilde)).join(text.substring(tilde))
                : PathText.ROOT.join(text);
    }

    public static ParameterRule where(String constraint) {
        return new ParameterRule(new Constraints().parse(constraint), null, false);
    }

    public static ParameterRule where(String constraint, String replacement) {
        return new ParameterRule(new Constraints().parse(constraint), replacement, true);
    }

    public static Mistake mistakeOf(Runnable action) {
        return Objects.requireNonNull(catchThrowableOfType(Mistake.class, action::run), "Nothing was refused");
    }

    /** The mistake's text with a mark before the caret's place. */
    public static String marked(Mistake mistake) {
        return new StringBuilder(mistake.text()).insert(mistake.position(), '▸').toString();
    }
}
