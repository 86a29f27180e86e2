package dev.beacon.serve.throttle;

import java.time.Duration;
import org.springframework.context.ApplicationContext;

/** Counts requests. */
public interface Buckets extends AutoCloseable {

    String BUCKET4J_CLASS = "io.github.bucket4j.Bucket";
    String CAFFEINE_CLASS = "com.github.benmanes.caffeine.cache.Caffeine";
    String REDIS_CLASS = "org.springframework.data.redis.core.StringRedisTemplate";
    String REDIS = "org.springframework.boot:spring-boot-starter-data-redis";

    /**
     * Needs Bucket4j and Caffeine, and with {@code inRedis} also Spring Data Redis.
     */
    static Buckets open(ApplicationContext context, boolean inRedis) {
        return inRedis ? SharedBuckets.connect(new RedisBuckets(context)) : new MemoryBuckets();
    }

    /** Counts nothing, and has room for every request. */
    static Buckets unlimited() {
        return new Buckets() {
            @Override
            public Allowance take(Limit limit, String caller) {
                return new Allowance(limit.requests(), Duration.ZERO);
            }

            @Override
            public Duration delay(Limit limit, String caller) {
                return Duration.ZERO;
            }
        };
    }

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

    /** How long the caller would have to wait, which is zero if there is room. It counts nothing. */
    Duration delay(Limit limit, String caller);

    @Override
    default void close() {}
}
