package dev.beacon.serve.throttle;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;
import java.util.function.BiFunction;

/** Counts in memory, in bounded caches. A flood of new callers does not free those who have reached their limit. */
final class MemoryBuckets implements Buckets {

    static final int MOST_BUCKETS = 100_000;

    private final Cache<Account, Bucket> buckets =
            cache((account, bucket) -> account.limit().period());

    /**
     * Keeps each empty bucket until it refills. A caller who asks only once is never put here, so a flood of them
     * evicts nothing.
     */
    private final Cache<Account, Bucket> exhausted = cache((account, bucket) ->
            Duration.ofNanos(bucket.estimateAbilityToConsume(1).getNanosToWaitForRefill()));

    @Override
    public Allowance take(Limit limit, String caller) {
        Account account = new Account(limit, caller);
        Bucket kept = exhausted.getIfPresent(account);
        Bucket bucket = kept != null ? kept : buckets.get(account, MemoryBuckets::fill);
        ConsumptionProbe probe = bucket.tryConsumeAndReturnRemaining(1);
        boolean askedBefore = limit.requests() > 1 || !probe.isConsumed();
        if (kept == null && askedBefore && probe.getRemainingTokens() == 0) {
            exhausted.put(account, bucket);
        }
        return new Allowance(
                probe.getRemainingTokens(),
                probe.isConsumed() ? Duration.ZERO : Duration.ofNanos(Math.max(1, probe.getNanosToWaitForRefill())));
    }

    @Override
    public Duration delay(Limit limit, String caller) {
        Account account = new Account(limit, caller);
        Bucket kept = exhausted.getIfPresent(account);
        Bucket bucket = kept != null ? kept : buckets.getIfPresent(account);
        return Duration.ofNanos(
                bucket == null ? 0 : bucket.estimateAbilityToConsume(1).getNanosToWaitForRefill());
    }

    long size() {
        buckets.cleanUp();
        return buckets.estimatedSize();
    }

    private static Cache<Account, Bucket> cache(BiFunction<Account, Bucket, Duration> lifetime) {
        return Caffeine.newBuilder()
                .maximumSize(MOST_BUCKETS)
                .expireAfter(Expiry.creating(lifetime))
                // Evicts on the caller's thread, so that a flood of new keys cannot outrun the eviction.
                .executor(Runnable::run)
                .build();
    }

    private static Bucket fill(Account account) {
        Limit limit = account.limit();
        return Bucket.builder()
                .addLimit(band -> band.capacity(limit.requests()).refillIntervally(limit.requests(), limit.period()))
                .build();
    }

    private record Account(Limit limit, String caller) {}
}
