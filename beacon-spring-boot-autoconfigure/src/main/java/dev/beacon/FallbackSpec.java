package dev.beacon;

/**
 * A declared fallback: takes its options, and more declarations of the same scope.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface FallbackSpec extends RouterDsl, HandlerOptions<FallbackSpec> {}
