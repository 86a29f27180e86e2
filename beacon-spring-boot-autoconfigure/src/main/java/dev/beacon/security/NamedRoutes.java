package dev.beacon.security;

import dev.beacon.Route;
import dev.beacon.Source;
import java.util.List;
import java.util.function.BiPredicate;
import org.springframework.util.PatternMatchUtils;

/**
 * The routes that {@link BeaconSecurity#named} matches.
 *
 * @param source where the matcher was made
 */
record NamedRoutes(List<String> patterns, Source source) implements BiPredicate<Route, Boolean> {

    @Override
    public boolean test(Route route, Boolean isPublic) {
        for (String pattern : patterns) {
            if (PatternMatchUtils.simpleMatch(pattern, route.getName())) {
                return true;
            }
        }
        return false;
    }
}
