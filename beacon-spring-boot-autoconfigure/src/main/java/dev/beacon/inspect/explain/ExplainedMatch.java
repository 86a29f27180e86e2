package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.support.Outcome;
import dev.beacon.table.Match;
import org.jspecify.annotations.Nullable;

/**
 * A match that also says what the whole application does. {@link Explanation} is a released record, and cannot hold
 * that.
 */
public final class ExplainedMatch extends Match {

    private final Outcome<Endpoint> outcome;

    public ExplainedMatch(Match match, Outcome<Endpoint> outcome) {
        super(match);
        this.outcome = outcome;
    }

    /** Null where the router has no application. */
    public static @Nullable Outcome<Endpoint> outcomeOf(Explanation explanation) {
        return explanation.match() instanceof ExplainedMatch explained ? explained.outcome : null;
    }

    @Override
    public Outcome<Endpoint> outcome() {
        return outcome;
    }
}
