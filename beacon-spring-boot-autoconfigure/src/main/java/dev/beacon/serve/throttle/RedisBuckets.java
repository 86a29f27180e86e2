package dev.beacon.serve.throttle;

import dev.beacon.support.Mistake;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;

/** Counts in Redis, in one atomic round trip and by Redis's own clock. A call may block or throw. */
final class RedisBuckets implements Buckets {

    /** Gives the requests that remain or, below zero, the milliseconds to wait. */
    private static final RedisScript<Long> TAKE = RedisScript.of("""
            local count = redis.call('INCR', KEYS[1])
            local left = redis.call('PTTL', KEYS[1])
            if left < 0 then
              redis.call('PEXPIRE', KEYS[1], ARGV[2])
              left = tonumber(ARGV[2])
            end
            if count <= tonumber(ARGV[1]) then return tonumber(ARGV[1]) - count end
            return -math.max(left, 1)
            """, Long.class);

    /** Gives the milliseconds to wait. */
    private static final RedisScript<Long> DELAY = RedisScript.of("""
            if tonumber(redis.call('GET', KEYS[1]) or '0') < tonumber(ARGV[1]) then
              return 0
            end
            return math.max(redis.call('PTTL', KEYS[1]), 0)
            """, Long.class);

    private final StringRedisTemplate redis;
    private final String prefix;

    RedisBuckets(ApplicationContext context) {
        RedisConnectionFactory connections =
                context.getBeanProvider(RedisConnectionFactory.class).getIfUnique();
        if (connections == null) {
            throw new Mistake(
                    "beacon.throttle.store is redis, but the application has no single RedisConnectionFactory.",
                    "Add the dependency " + Buckets.REDIS + ", or mark one of several factories @Primary.");
        }
        this.redis = new StringRedisTemplate(connections);
        this.prefix = "beacon:throttle:" + context.getEnvironment().getProperty("spring.application.name", "") + ":";
    }

    @Override
    public Allowance take(Limit limit, String caller) {
        long left = run(TAKE, limit, caller);
        return new Allowance(Math.max(left, 0), Duration.ofMillis(Math.max(-left, 0)));
    }

    @Override
    public Duration delay(Limit limit, String caller) {
        return Duration.ofMillis(run(DELAY, limit, caller));
    }

    private long run(RedisScript<Long> script, Limit limit, String caller) {
        Long answer = redis.execute(
                script,
                List.of(prefix + limit.id() + ":" + caller),
                Long.toString(limit.requests()),
                Long.toString(limit.period().toMillis()));
        return Objects.requireNonNull(answer, "Redis gave no answer");
    }
}
