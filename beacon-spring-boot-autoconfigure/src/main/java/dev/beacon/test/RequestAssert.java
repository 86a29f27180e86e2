package dev.beacon.test;

import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouterError;
import dev.beacon.serve.link.RedirectHandler;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;
import org.springframework.web.server.ResponseStatusException;

/** Assertions on what one request gets; see {@link BeaconAssertions}. Each failure prints the explanation. */
public final class RequestAssert extends AbstractAssert<RequestAssert, Explanation> {

    RequestAssert(Explanation explanation) {
        super(explanation, RequestAssert.class);
    }

    /** Verifies that the route of this name serves the request. */
    public RequestAssert goesTo(String name) {
        Route route = actual.match().getRoute();
        return expect(
                actual.match().isFound() && route != null && name.equals(route.getName()),
                "to go to the route named " + Texts.quote(name));
    }

    /** Verifies that a route with this whole pattern, such as {@code /users/:id}, serves the request. */
    public RequestAssert goesToPath(String pattern) {
        return expect(
                actual.match().isFound() && pattern.equals(actual.match().getPath()),
                "to go to the route at " + Texts.quote(pattern));
    }

    /**
     * Verifies one parameter.
     *
     * @param value a string, a list of them for a wildcard, or {@code null} for an absent optional parameter; anything
     *     else, such as a number, stands for its text
     */
    public RequestAssert hasParam(String name, @Nullable Object value) {
        Map<String, @Nullable Object> params = actual.match().getParams();
        return expect(
                params.containsKey(name) && Objects.equals(params.get(name), asText(value)),
                "to have the parameter " + name + " = " + value);
    }

    /** Verifies that these are all the parameters that have a value; see {@link #hasParam}. */
    public RequestAssert hasParams(Map<String, ?> expected) {
        return expect(
                present(actual.match().getParams()).equals(present(expected)),
                "to have exactly the parameters " + present(expected));
    }

    /** Verifies that this middleware runs, in this order, perhaps among others. That of {@code when} counts too. */
    public RequestAssert hasMiddleware(String first, String... more) {
        List<String> names = RouteAssert.listOf(first, more);
        return expect(
                RouteAssert.containsInOrder(actual.match().getMiddleware(), names),
                "to run the middleware " + Texts.quoteAll(names));
    }

    /** Verifies that the router refuses the request. Auth is not evaluated, so it is never an {@code AUTH_ERROR}. */
    public RequestAssert failsWith(RouterError error) {
        return expect(actual.match().getError() == error, "to fail with " + error);
    }

    /**
     * Verifies the status with which the router refuses the request, such as the 406 or 415 of a condition.
     *
     * @since 0.2.0
     */
    public RequestAssert failsWith(int status) {
        return expect(
                actual.match().getError() != null && actual.match().getStatus() == status, "to fail with " + status);
    }

    /**
     * Verifies where the request is redirected to: by a {@code redirect}, or for its trailing slash or HTTPS.
     *
     * @param location the {@code Location} header, such as {@code /users/7?tab=posts}
     * @since 0.3.0
     */
    public RequestAssert redirectsTo(String location) {
        String given = location();
        String instead = given == null ? "" : " rather than " + Texts.quote(given);
        return expect(location.equals(given), "to be redirected to " + Texts.quote(location) + instead);
    }

    private @Nullable String location() {
        Match match = Match.of(actual.match());
        CompiledRoute route = match.isFound() ? match.route() : null;
        if (route == null || !(route.handler().function() instanceof RedirectHandler redirect)) {
            return match.getRedirect();
        }
        try {
            return redirect.location(
                    match, DescribedRequest.of(RequestLine.parse(actual.method(), actual.url()), Map.of()));
        } catch (ResponseStatusException noSuchTarget) {
            return null;
        }
    }

    private RequestAssert expect(boolean met, String expectation) {
        if (!met) {
            throw failure("Expected the request %s, but it is answered like this:\n\n%s", expectation, actual);
        }
        return this;
    }

    private static Map<String, Object> present(Map<String, ? extends @Nullable Object> params) {
        Map<String, Object> present = new TreeMap<>();
        params.forEach((name, value) -> {
            Object text = asText(value);
            if (text != null) {
                present.put(name, text);
            }
        });
        return present;
    }

    private static @Nullable Object asText(@Nullable Object value) {
        if (value instanceof List<?> segments) {
            return segments.stream().map(String::valueOf).toList();
        }
        return value == null ? null : value.toString();
    }
}
