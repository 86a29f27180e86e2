package dev.beacon.serve.throttle;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/** The classes that the throttle looks for, and those that Caffeine loads by name for its cache, for Spring AOT. */
public final class ThrottleHints implements RuntimeHintsRegistrar {

    static final List<String> CACHE_CLASSES =
            List.of("com.github.benmanes.caffeine.cache.SSMSA", "com.github.benmanes.caffeine.cache.PSWMS");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        for (String type : List.of(Buckets.BUCKET4J_CLASS, Buckets.CAFFEINE_CLASS, Buckets.REDIS_CLASS)) {
            hints.reflection().registerTypeIfPresent(loader, type);
        }
        for (String type : CACHE_CLASSES) {
            hints.reflection().registerTypeIfPresent(loader, type, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        }
    }
}
