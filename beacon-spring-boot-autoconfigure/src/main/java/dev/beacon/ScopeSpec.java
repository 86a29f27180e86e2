package dev.beacon;

/**
 * A declared scope: takes options for all that is inside it, and more declarations <em>beside</em> it.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface ScopeSpec extends RouterDsl, RouteOptions<ScopeSpec> {}
