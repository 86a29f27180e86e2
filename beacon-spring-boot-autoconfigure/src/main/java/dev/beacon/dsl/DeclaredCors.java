package dev.beacon.dsl;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** A copy of CORS settings that equals another with the same settings, which Spring's own class does not. */
final class DeclaredCors extends CorsConfiguration {

    DeclaredCors(CorsConfiguration settings) {
        super(settings);
    }

    private List<@Nullable Object> settings() {
        return Arrays.asList(
                getAllowedOrigins(),
                getAllowedOriginPatterns(),
                getAllowedMethods(),
                getAllowedHeaders(),
                getExposedHeaders(),
                getAllowCredentials(),
                getAllowPrivateNetwork(),
                getMaxAge());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredCors cors && settings().equals(cors.settings());
    }

    @Override
    public int hashCode() {
        return settings().hashCode();
    }
}
