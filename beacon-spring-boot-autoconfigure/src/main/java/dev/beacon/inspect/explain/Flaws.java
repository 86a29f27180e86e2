package dev.beacon.inspect.explain;

import dev.beacon.Explanation;
import dev.beacon.path.tree.LosingRoute;
import dev.beacon.support.Texts;
import dev.beacon.table.RequestLine;

/** Words the flaw of a near miss, be that a route or another endpoint. */
final class Flaws {

    private Flaws() {}

    /** The matcher knows more flaws than the API's enum, which cannot grow. */
    static Explanation.Reason reason(LosingRoute<?> miss) {
        return switch (miss.flaw()) {
            case MISSING_SEGMENT, SPELLING_AND_METHOD -> Explanation.Reason.SPELLING;
            default -> Explanation.Reason.valueOf(miss.flaw().name());
        };
    }

    static String describe(LosingRoute<?> miss, RequestLine request) {
        String method = "does not serve " + Texts.printable(request.method());
        String typo = "has " + Texts.quote(miss.expected()) + ", not " + Texts.quote(miss.actual());
        return switch (miss.flaw()) {
            case OUTRANKED -> "fits too";
            case METHOD -> method;
            case DOMAIN -> "is on " + miss.expected() + ", not " + Texts.quote(request.host());
            case CONSTRAINT ->
                "%s must match %s, which %s does not"
                        .formatted(miss.parameter(), miss.expected(), Texts.quote(miss.actual()));
            case TRAILING_SLASH -> "differs in the trailing slash";
            case SPELLING -> typo;
            case SPELLING_AND_METHOD -> typo + ", and " + method;
            case MISSING_SEGMENT -> "has one more segment, " + Texts.quote(miss.expected());
        };
    }
}
