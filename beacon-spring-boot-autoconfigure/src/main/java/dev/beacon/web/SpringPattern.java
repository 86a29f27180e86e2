package dev.beacon.web;

import dev.beacon.pattern.PathForm;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * A form of a route's path as Spring would write it, so that metrics keep their {@code uri} tag when a controller
 * moves into Beacon.
 *
 * @param parsed {@code null} where Spring has no such pattern
 */
record SpringPattern(String text, @Nullable PathPattern parsed) {

    static SpringPattern of(PathForm form) {
        String text = form.template();
        if (form.endsInWildcard() && text.endsWith("}")) {
            int name = text.lastIndexOf('{') + 1;
            text = text.substring(0, name) + "*" + text.substring(name);
        }
        boolean expressible =
                form.endsInWildcard() || form.elastic() == form.segments().size();
        return new SpringPattern(text, expressible ? parse(text) : null);
    }

    private static @Nullable PathPattern parse(String text) {
        try {
            return PathPatternParser.defaultInstance.parse(text);
        } catch (PatternParseException beyondSpring) {
            return null;
        }
    }
}
