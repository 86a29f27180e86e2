package dev.beacon.throttle;

import java.time.Duration;

/** Counts requests. */
interface Buckets extends AutoCloseable {

    /** Counts one. Returns zero if it is within the limit, else how long the caller has to wait. */
    Duration take(Limit limit, String caller);

    @Override
    default void close() {}
}
