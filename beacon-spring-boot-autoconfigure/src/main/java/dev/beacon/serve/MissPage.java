package dev.beacon.serve;

import dev.beacon.RouteMatch;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** An optional bean that may replace Spring's default 404 or 405, where no fallback answers. */
public interface MissPage {

    /**
     * Writes the whole answer, with its status, or leaves the response alone. A 405's {@code Allow} is already set.
     *
     * @param miss has the error and the allowed methods
     * @return whether it answered
     */
    boolean render(HttpServletRequest request, HttpServletResponse response, RouteMatch miss) throws IOException;

    /** Told of a miss that a fallback is about to answer, so that no page is shown. */
    default void beforeFallback(HttpServletRequest request, RouteMatch miss) {}
}
