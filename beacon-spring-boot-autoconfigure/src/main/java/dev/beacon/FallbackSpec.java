package dev.beacon;

/**
 * A declared fallback. Call its options on it, or go on declaring in the same scope.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface FallbackSpec extends RouterDsl, HandlerOptions<FallbackSpec> {}
