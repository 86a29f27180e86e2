package dev.beacon.serve;

import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsUtils;

/**
 * What a {@code BeaconSecurity} matcher was told about a dispatch. Filters behind Spring Security can still rewrite the
 * request, so the adapter compares this with what is about to be served.
 *
 * @param request the object that the matcher had; later matchers of the same chain mostly have the same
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

    /** A later matcher's judgement. The request's own dispatch stays bound to the method and path first judged. */
    Judgement followedBy(Judgement next) {
        return dispatch == DispatcherType.REQUEST
                ? new Judgement(dispatch, method, path, next.request, next.served, next.match)
                : next;
    }

    boolean isFor(HttpServletRequest other, RequestPath otherPath) {
        return method.equals(other.getMethod())
                && path.equals(otherPath.pathWithinApplication().value());
    }

    /** {@code actual} is null where the handler is none of Beacon's, as that of a preflight never is. */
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
