package dev.beacon.router;

import dev.beacon.Explanation;
import dev.beacon.Explanation.Reason;
import dev.beacon.match.LosingRoute;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;

/** Puts the matcher's near misses into words. */
final class Explainer {

    private Explainer() {}

    static Explanation.NearMiss describe(LosingRoute<CompiledRoute> miss, RequestLine request, Match match) {
        CompiledRoute route = miss.value();
        return switch (miss.flaw()) {
            case OUTRANKED ->
                new Explanation.NearMiss(
                        route,
                        Reason.OUTRANKED,
                        "fits too, but " + (match.route() != null ? match.route() : "the redirect") + " comes first");
            case METHOD ->
                new Explanation.NearMiss(route, Reason.METHOD, "does not serve " + Texts.printable(request.method()));
            case DOMAIN ->
                new Explanation.NearMiss(
                        route, Reason.DOMAIN, "is on " + route.getDomain() + ", not " + Texts.quote(request.host()));
            case CONSTRAINT ->
                new Explanation.NearMiss(
                        route,
                        Reason.CONSTRAINT,
                        "%s must match %s, which %s does not"
                                .formatted(miss.parameter(), miss.expected(), Texts.quote(miss.actual())));
            case TRAILING_SLASH ->
                new Explanation.NearMiss(route, Reason.TRAILING_SLASH, "differs in the trailing slash");
            case SPELLING ->
                new Explanation.NearMiss(
                        route,
                        Reason.SPELLING,
                        "has " + Texts.quote(miss.expected()) + ", not " + Texts.quote(miss.actual()));
        };
    }
}
