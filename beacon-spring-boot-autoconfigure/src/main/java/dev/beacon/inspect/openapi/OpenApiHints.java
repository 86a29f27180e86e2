package dev.beacon.inspect.openapi;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/** The stand-in methods, which are read by reflection. */
public final class OpenApiHints implements RuntimeHintsRegistrar {

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        hints.reflection().registerType(StandIns.class, MemberCategory.INVOKE_PUBLIC_METHODS);
    }
}
