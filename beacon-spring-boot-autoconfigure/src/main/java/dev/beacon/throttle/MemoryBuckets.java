package dev.beacon.throttle;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;

/** Buckets in a bounded cache. When it is full it keeps the busiest callers, who are the ones to limit. */
final class MemoryBuckets implements Buckets {

    static final int MOST_BUCKETS = 100_000;

    private final Cache<Key, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(MOST_BUCKETS)
            .expireAfter(
                    Expiry.<Key, Bucket>creating((key, bucket) -> key.limit().period()))
            // Evicts on the caller's thread, so that a flood of new keys cannot outrun the eviction.
            .executor(Runnable::run)
            .build();

    @Override
    public Duration take(Limit limit, String caller) {
        ConsumptionProbe probe =
                buckets.get(new Key(limit, caller), MemoryBuckets::fill).tryConsumeAndReturnRemaining(1);
        return probe.isConsumed() ? Duration.ZERO : Duration.ofNanos(Math.max(1, probe.getNanosToWaitForRefill()));
    }

    long size() {
        buckets.cleanUp();
        return buckets.estimatedSize();
    }

    private static Bucket fill(Key key) {
        Limit limit = key.limit();
        return Bucket.builder()
                .addLimit(band -> band.capacity(limit.requests()).refillIntervally(limit.requests(), limit.period()))
                .build();
    }

    private record Key(Limit limit, String caller) {}
}
