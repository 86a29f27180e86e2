package dev.beacon.annotated;

import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * Who gets a request that an annotated method may fit.
 *
 * @param match Beacon's route, or its miss
 * @param isBeacons whether Beacon's first mapping answers; else Spring's has its turn
 * @param step what Spring's mapping would have done with the request, where Beacon's takes its place
 */
public record Ruling(Match match, boolean isBeacons, MappingStep step) {

    /** Runs in the handler mapping, and so may change the request, which deciding must not. */
    @FunctionalInterface
    public interface MappingStep {

        /** Returns Spring's own handler if it has one, as for OPTIONS. Throws what Spring's mapping would. */
        @Nullable
        HandlerMethod run(HttpServletRequest request) throws Exception;
    }

    static final MappingStep NOTHING = request -> null;

    static Ruling answer(Match match) {
        return new Ruling(match, true, NOTHING);
    }

    public static Ruling standAside(Match match) {
        return new Ruling(match, false, NOTHING);
    }
}
