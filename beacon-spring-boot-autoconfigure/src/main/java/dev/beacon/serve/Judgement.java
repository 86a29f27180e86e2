package dev.beacon.serve;

import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsUtils;

/**
 * The match that a {@code BeaconSecurity} matcher saw for a dispatch. Filters behind Spring Security can still rewrite the
 * request, so the adapter compares this with what is about to be served.
 *
 * @param request the request object that the matcher got. Later matchers that get the same object reuse the match.
 * @param served stays in use for the dispatch, even if the routes are reloaded meanwhile
 * @param match null where Beacon has no route at the request's path
 */
record Judgement(
        DispatcherType dispatch,
        String method,
        String path,
        HttpServletRequest request,
        ServedTable served,
        @Nullable Match match) {

    /**
     * Takes in a later matcher's judgement. A {@code REQUEST} dispatch keeps the method and path that were judged first.
     */
    Judgement followedBy(Judgement next) {
        return dispatch == DispatcherType.REQUEST
                ? new Judgement(dispatch, method, path, next.request, next.served, next.match)
                : next;
    }

    boolean isFor(HttpServletRequest other, RequestPath otherPath) {
        return method.equals(other.getMethod())
                && path.equals(otherPath.pathWithinApplication().value());
    }

    /**
     * Whether the request arrived as it was judged. {@code actual} is null if the handler is not Beacon's, as in a
     * preflight.
     */
    boolean holdsFor(@Nullable Match actual, HttpServletRequest arrived, RequestPath arrivedPath) {
        if (!isFor(arrived, arrivedPath)) {
            return false;
        }
        if (actual == null) {
            return match == null || CorsUtils.isPreFlightRequest(arrived);
        }
        return Objects.equals(match == null ? null : match.route(), actual.route());
    }
}
