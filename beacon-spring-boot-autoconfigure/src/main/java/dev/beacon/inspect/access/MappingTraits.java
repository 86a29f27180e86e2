package dev.beacon.inspect.access;

import dev.beacon.security.Internals;
import java.util.EnumSet;
import java.util.Set;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.PathMatcher;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * How a handler mapping treats paths.
 *
 * @param order lower for a mapping that is asked earlier
 * @param lendsParser whether Spring Security 6 reads URL rules with its {@code PathPattern} parser, not as Ant patterns
 */
public record MappingTraits(int order, boolean lendsParser, Set<Leniency> leniencies) {

    /** For what no handler mapping serves, and so competes with no other endpoint. */
    static final MappingTraits NONE = new MappingTraits(-1, false, Set.of());

    /**
     * Which further URLs a handler mapping accepts for a pattern.
     */
    public enum Leniency {
        /** {@code /ADMIN} for {@code /admin}. */
        ANY_CASE,
        /** {@code /admin/} for {@code /admin}, a setting of Spring 6. */
        TRAILING_SLASH,
        /**
         * Any URL, as far as Beacon can tell: the application has a {@code PathMatcher} of its own, for example.
         */
        UNREADABLE
    }

    static MappingTraits of(Object mapping, int order) {
        if (!(mapping instanceof AbstractHandlerMapping known)) {
            return new MappingTraits(order, false, Set.of());
        }
        PathPatternParser parser = known.getPatternParser();
        boolean matchable = ClassUtils.getAllInterfacesAsSet(mapping).stream()
                .anyMatch(type -> type.getSimpleName().equals("MatchableHandlerMapping"));
        return new MappingTraits(order, parser != null && matchable, parser != null ? of(parser) : ofAnt(known));
    }

    private static Set<Leniency> of(PathPatternParser parser) {
        return leniencies(!parser.isCaseSensitive(), isOn(parser, "matchOptionalTrailingSeparator"), false);
    }

    @SuppressWarnings({"deprecation", "removal"}) // Applications can still use them.
    private static Set<Leniency> ofAnt(AbstractHandlerMapping mapping) {
        PathMatcher matcher = mapping.getPathMatcher();
        return leniencies(
                matcher instanceof AntPathMatcher && !isOn(matcher, "caseSensitive"),
                isOn(mapping, "useTrailingSlashMatch"),
                matcher.getClass() != AntPathMatcher.class
                        || !mapping.getUrlPathHelper().getClass().getName().startsWith("org.springframework.")
                        || isOn(matcher, "trimTokens")
                        || isOn(mapping, "useSuffixPatternMatch"));
    }

    private static Set<Leniency> leniencies(boolean anyCase, boolean trailingSlash, boolean unreadable) {
        Set<Leniency> all = EnumSet.noneOf(Leniency.class);
        if (anyCase) {
            all.add(Leniency.ANY_CASE);
        }
        if (trailingSlash) {
            all.add(Leniency.TRAILING_SLASH);
        }
        if (unreadable) {
            all.add(Leniency.UNREADABLE);
        }
        return all;
    }

    /**
     * Whether a boolean field is set. It is false if this version of Spring has no such field.
     */
    private static boolean isOn(Object owner, String setting) {
        return Boolean.TRUE.equals(Internals.fieldIfPresent(owner, setting));
    }
}
