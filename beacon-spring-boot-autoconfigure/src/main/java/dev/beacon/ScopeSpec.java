package dev.beacon;

/** A declared scope: takes options for all that is inside it, and more declarations <em>beside</em> it. */
public interface ScopeSpec extends RouterDsl, RouteOptions<ScopeSpec> {}
