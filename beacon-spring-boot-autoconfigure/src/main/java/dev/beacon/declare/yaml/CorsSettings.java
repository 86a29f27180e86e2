package dev.beacon.declare.yaml;

import dev.beacon.declare.DeclaredCors;
import dev.beacon.declare.yaml.YamlNode.Field;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.web.cors.CorsConfiguration;

/** Reads and writes the keys under {@code cors}, which are the properties of Spring's {@link CorsConfiguration}. */
public final class CorsSettings {

    private CorsSettings() {}

    static String[] keys() {
        return DeclaredCors.settingsOf(new CorsConfiguration()).keySet().toArray(String[]::new);
    }

    /** The settings that have a value. */
    public static Map<String, @Nullable Object> write(CorsConfiguration cors) {
        Map<String, @Nullable Object> settings = DeclaredCors.settingsOf(cors);
        settings.values().removeIf(Objects::isNull);
        return settings;
    }

    static CorsConfiguration read(Field map, Values values) {
        CorsConfiguration cors = new CorsConfiguration();
        values.keyed(map, Key.CORS_SETTINGS).forEach((key, setting) -> set(cors, key, setting, values));
        return cors;
    }

    private static void set(CorsConfiguration cors, Key key, Field field, Values values) {
        switch (key.toString()) {
            case "allowed-origins" -> cors.setAllowedOrigins(values.words(field));
            // A pattern may hold commas, as in 'https://*.example.com:[8080,8081]'; Spring splits at the others.
            case "allowed-origin-patterns" ->
                cors.setAllowedOriginPatterns(
                        values.items(field).stream().map(values::resolved).toList());
            case "allowed-methods" ->
                cors.setAllowedMethods(values.words(field).stream()
                        .map(method -> method.toUpperCase(Locale.ROOT))
                        .toList());
            case "allowed-headers" -> cors.setAllowedHeaders(values.words(field));
            case "exposed-headers" -> cors.setExposedHeaders(values.words(field));
            case "allow-credentials" -> cors.setAllowCredentials(values.flag(field));
            case "allow-private-network" -> cors.setAllowPrivateNetwork(values.flag(field));
            case "max-age" -> cors.setMaxAge(duration(field, values.resolved(field)));
            default -> throw new IllegalArgumentException(key + " is no CORS setting");
        }
    }

    private static Duration duration(Field field, String text) {
        try {
            return DurationStyle.detectAndParse(text, ChronoUnit.SECONDS);
        } catch (IllegalArgumentException ex) {
            throw field.cannotBe(text, "Write seconds, or a duration such as 30m.");
        }
    }
}
