package dev.beacon.serve.throttle;

import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/** Makes throttles. Their buckets belong to the application, and so outlive a reload of the routes. */
public final class Throttles implements AutoCloseable {

    static final String BUCKET4J_CLASS = "io.github.bucket4j.Bucket";
    static final String CAFFEINE_CLASS = "com.github.benmanes.caffeine.cache.Caffeine";
    static final String REDIS_CLASS = "org.springframework.data.redis.core.StringRedisTemplate";
    static final String REDIS = "org.springframework.boot:spring-boot-starter-data-redis";

    private final ApplicationContext context;
    private final Authorizer authorizer;
    private final boolean inRedis;
    private final ThrottleIds ids = new ThrottleIds();
    private @Nullable Buckets buckets;

    public Throttles(ApplicationContext context, Authorizer authorizer, boolean inRedis) {
        this.context = context;
        this.authorizer = authorizer;
        this.inRedis = inRedis;
    }

    /**
     * The middleware for {@code throttle:<arguments>}. {@link #adopt} it before it serves.
     *
     * @param key what a {@code Throttle} was given to count by, if anything
     * @param namespace where the class of a key's method is looked for first
     */
    public HandlerInterceptor create(
            String place,
            List<String> arguments,
            @Nullable ThrottleKey key,
            HandlerResolver methods,
            @Nullable String namespace) {
        String last = arguments.size() < 2 ? "" : arguments.get(arguments.size() - 1);
        if (!last.startsWith(ThrottleKey.BY)) {
            return new ThrottleInterceptor(
                    Limit.parse(place, arguments), ThrottleKey.NONE, buckets(), authorizer, methods::conversions);
        }
        return new ThrottleInterceptor(
                Limit.parse(place, arguments.subList(0, arguments.size() - 1)).countedBy(last),
                key != null
                        ? key
                        : ThrottleKey.ofMethod(last.substring(ThrottleKey.BY.length()), namespace, methods, authorizer),
                buckets(),
                authorizer,
                methods::conversions);
    }

    /** Lets the throttles of a new table go on counting where the previous table's stopped. */
    public void adopt(List<ThrottleInterceptor> throttles) {
        ids.assign(throttles);
    }

    @Override
    public synchronized void close() {
        if (buckets != null) {
            buckets.close();
        }
    }

    private synchronized Buckets buckets() {
        if (buckets == null) {
            requireLibraries();
            buckets = inRedis ? SharedBuckets.connect(new RedisBuckets(context)) : new MemoryBuckets();
        }
        return buckets;
    }

    private void requireLibraries() {
        List<String> missing = new ArrayList<>();
        if (lacks(BUCKET4J_CLASS)) {
            missing.add("com.bucket4j:bucket4j_jdk17-core");
        }
        if (lacks(CAFFEINE_CLASS)) {
            missing.add("com.github.ben-manes.caffeine:caffeine");
        }
        if (inRedis && lacks(REDIS_CLASS)) {
            missing.add(REDIS);
        }
        if (!missing.isEmpty()) {
            throw new Mistake(
                    "The middleware 'throttle' needs a library that is not on the class path.",
                    (missing.size() == 1 ? "Add the dependency " : "Add the dependencies ")
                            + String.join(" and ", missing) + ".");
        }
    }

    private boolean lacks(String className) {
        return !ClassUtils.isPresent(className, context.getClassLoader());
    }
}
