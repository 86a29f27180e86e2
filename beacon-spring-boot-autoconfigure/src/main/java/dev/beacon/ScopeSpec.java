package dev.beacon;

/**
 * A declared scope. Options called on it apply to all that is inside it. Further declarations go <em>beside</em> it,
 * not inside.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface ScopeSpec extends RouterDsl, RouteOptions<ScopeSpec> {}
