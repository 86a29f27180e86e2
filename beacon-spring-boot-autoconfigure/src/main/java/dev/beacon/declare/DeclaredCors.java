package dev.beacon.declare;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** A copy of CORS settings that equals another with the same settings, which Spring's own class does not. */
public final class DeclaredCors extends CorsConfiguration {

    DeclaredCors(CorsConfiguration settings) {
        super(settings);
    }

    /** Each of the eight settings by its key in YAML, with {@code null} for one that is not set. */
    public static Map<String, @Nullable Object> settingsOf(CorsConfiguration cors) {
        Map<String, @Nullable Object> settings = new LinkedHashMap<>();
        settings.put("allowed-origins", cors.getAllowedOrigins());
        settings.put("allowed-origin-patterns", cors.getAllowedOriginPatterns());
        settings.put("allowed-methods", cors.getAllowedMethods());
        settings.put("allowed-headers", cors.getAllowedHeaders());
        settings.put("exposed-headers", cors.getExposedHeaders());
        settings.put("allow-credentials", cors.getAllowCredentials());
        settings.put("allow-private-network", cors.getAllowPrivateNetwork());
        settings.put("max-age", cors.getMaxAge() == null ? null : cors.getMaxAge() + "s");
        return settings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredCors cors && settingsOf(this).equals(settingsOf(cors));
    }

    @Override
    public int hashCode() {
        return settingsOf(this).hashCode();
    }
}
