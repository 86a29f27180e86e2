package dev.beacon;

/** A declared fallback: takes its options, and more declarations of the same scope. */
public interface FallbackSpec extends RouterDsl, HandlerOptions<FallbackSpec> {}
