package dev.beacon.yaml;

import dev.beacon.RouteOptions;
import dev.beacon.support.Texts;
import dev.beacon.yaml.Node.Field;
import dev.beacon.yaml.Node.Fields;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.web.cors.CorsConfiguration;

/** Reads {@code cors}: the allowed origins alone, or the properties of Spring's {@link CorsConfiguration}. */
final class CorsReader {

    static final Set<Key> KEYS = Collections.unmodifiableSet(EnumSet.range(Key.ALLOWED_ORIGINS, Key.MAX_AGE));

    private CorsReader() {}

    static <S extends RouteOptions<S>> Consumer<S> read(Field field, Values values) {
        if (field.value() instanceof Fields) {
            CorsConfiguration cors = new CorsConfiguration();
            values.keyed(field, KEYS).forEach((key, setting) -> set(cors, key, setting, values));
            return spec -> spec.withCors(cors);
        }
        String[] origins = values.someWords(field);
        if (Values.isTrue(origins[0]) || Values.isFalse(origins[0])) {
            throw Values.refusal(
                    field,
                    "takes origins, not " + Texts.quote(origins[0]) + ".",
                    "List them, as in 'cors: [https://app.example.com]', or remove the key.");
        }
        return spec -> spec.withCors(origins);
    }

    private static void set(CorsConfiguration cors, Key key, Field field, Values values) {
        switch (key) {
            case ALLOWED_ORIGINS -> cors.setAllowedOrigins(values.words(field));
            // A pattern may hold commas, as in 'https://*.example.com:[8080,8081]'; Spring splits at the others.
            case ALLOWED_ORIGIN_PATTERNS ->
                cors.setAllowedOriginPatterns(
                        values.items(field).stream().map(values::resolved).toList());
            case ALLOWED_METHODS ->
                cors.setAllowedMethods(values.words(field).stream()
                        .map(method -> method.toUpperCase(Locale.ROOT))
                        .toList());
            case ALLOWED_HEADERS -> cors.setAllowedHeaders(values.words(field));
            case EXPOSED_HEADERS -> cors.setExposedHeaders(values.words(field));
            case ALLOW_CREDENTIALS -> cors.setAllowCredentials(values.flag(field));
            case ALLOW_PRIVATE_NETWORK -> cors.setAllowPrivateNetwork(values.flag(field));
            case MAX_AGE -> cors.setMaxAge(duration(field, values.resolved(field)));
            default -> throw new IllegalArgumentException(key + " is no CORS setting");
        }
    }

    private static Duration duration(Field field, String text) {
        try {
            return DurationStyle.detectAndParse(text, ChronoUnit.SECONDS);
        } catch (IllegalArgumentException ex) {
            throw Values.refusal(
                    field, "cannot be " + Texts.quote(text) + ".", "Write seconds, or a duration such as 30m.");
        }
    }
}
