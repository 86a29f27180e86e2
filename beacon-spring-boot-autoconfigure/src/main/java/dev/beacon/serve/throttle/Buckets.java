package dev.beacon.serve.throttle;

import java.time.Duration;

/** Counts requests. */
interface Buckets extends AutoCloseable {

    /**
     * What is left of a caller's allowance.
     *
     * @param remaining how many more requests it has room for
     * @param delay zero if the request was within the limit, else how long the caller has to wait
     */
    record Allowance(long remaining, Duration delay) {

        boolean isGranted() {
            return delay.isZero();
        }
    }

    /** Counts one request. */
    Allowance take(Limit limit, String caller);

    @Override
    default void close() {}
}
