package dev.beacon.test;

import dev.beacon.Route;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;

/** Assertions on one route; see {@link BeaconAssertions}. */
public final class RouteAssert extends AbstractAssert<RouteAssert, Route> {

    RouteAssert(Route route) {
        super(route, RouteAssert.class);
    }

    /**
     * Verifies that the route has this middleware, in this order, perhaps among others. A name without arguments,
     * such as {@code throttle}, stands for any arguments.
     */
    public RouteAssert hasMiddleware(String first, String... more) {
        List<String> names = listOf(first, more);
        return expect(
                containsInOrder(actual.getMiddleware(), names), "to have the middleware " + Texts.quoteAll(names));
    }

    /** Verifies that one of the route's checks is this one, as it was written: {@code hasRole('ADMIN')}. */
    public RouteAssert hasAuth(String check) {
        return expect(actual.getAuth().contains(check), "to have the auth check " + check);
    }

    /** Verifies that the route has an auth check. */
    public RouteAssert isGuarded() {
        return expect(!actual.getAuth().isEmpty(), "to be guarded");
    }

    /** Verifies that the route is marked {@code withoutAuth} and has no check. */
    public RouteAssert isPublic() {
        return expect(actual.isPublic(), "to be marked as public");
    }

    /**
     * Verifies that the route produces exactly these media types, in any order.
     *
     * @since 0.2.0
     */
    public RouteAssert produces(String first, String... more) {
        return expectExactly(actual.getProduces(), listOf(first, more), "to produce");
    }

    /**
     * Verifies that the route consumes exactly these media types, in any order.
     *
     * @since 0.2.0
     */
    public RouteAssert consumes(String first, String... more) {
        return expectExactly(actual.getConsumes(), listOf(first, more), "to consume");
    }

    /**
     * Verifies that these are all its conditions on headers, such as {@code X-Event=push}.
     *
     * @since 0.2.0
     */
    public RouteAssert hasHeaders(String first, String... more) {
        return expectExactly(actual.getHeaders(), listOf(first, more), "to have the headers");
    }

    /**
     * Verifies that these are all its conditions on the query, such as {@code !draft}.
     *
     * @since 0.2.0
     */
    public RouteAssert hasQuery(String first, String... more) {
        return expectExactly(actual.getQuery(), listOf(first, more), "to have the query");
    }

    /**
     * Verifies its API version, as it was written: {@code 2+}.
     *
     * @since 0.2.0
     */
    public RouteAssert hasVersion(String version) {
        return expectExactly(Stream.ofNullable(actual.getVersion()).toList(), List.of(version), "to have the version");
    }

    private RouteAssert expectExactly(List<String> declared, List<String> wanted, String expectation) {
        String instead = declared.isEmpty() ? "any" : Texts.quoteAll(declared);
        return expect(
                Set.copyOf(declared).equals(Set.copyOf(wanted)),
                expectation + " " + Texts.quoteAll(wanted) + " rather than " + instead);
    }

    private RouteAssert expect(boolean met, String expectation) {
        if (!met) {
            throw failure(
                    "Expected the route %s, but it is declared like this:\n\n%s\n  Middleware  %s\n  Auth        %s",
                    expectation,
                    describe(actual),
                    joined(actual.getMiddleware()),
                    actual.isPublic() ? "public" : joined(actual.getAuth()));
        }
        return this;
    }

    private static String joined(List<String> names) {
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    static String describe(Route route) {
        return Texts.printable(route + " (" + route.getSource() + ")");
    }

    static List<String> listOf(String first, String... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toList();
    }

    static boolean containsInOrder(List<String> all, List<String> wanted) {
        int found = 0;
        for (String given : all) {
            if (found < wanted.size()
                    && (given.equals(wanted.get(found)) || given.startsWith(wanted.get(found) + ":"))) {
                found++;
            }
        }
        return found == wanted.size();
    }
}
