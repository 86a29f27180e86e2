package dev.beacon;

/**
 * One declared route. Call its options on it, or go on declaring in the same scope.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface RouteSpec extends RouterDsl, RouteOptions<RouteSpec> {

    /** Takes all remaining segments as the list {@code name}, like a final {@code /*name} in the path. */
    RouteSpec wildcard(String name);

    /** Replaces the methods of a redirect, view, variant or action; {@code "*"} is every method. */
    RouteSpec withMethods(String... methods);
}
