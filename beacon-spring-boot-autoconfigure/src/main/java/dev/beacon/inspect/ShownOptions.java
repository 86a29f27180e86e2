package dev.beacon.inspect;

import dev.beacon.Route;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Option;
import dev.beacon.table.binding.Finder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.cors.CorsConfiguration;

/** A route's options as text, for the listing and the Actuator endpoint. A new option shows here by itself. */
public final class ShownOptions {

    private ShownOptions() {}

    /**
     * The options by YAML key. It leaves out {@code secure} and {@code attributes}, which {@link Route} has getters for.
     */
    public static Map<String, String> of(Route route) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(Option.PRODUCES.key(), text(route.getProduces()));
        texts.put(Option.CONSUMES.key(), text(route.getConsumes()));
        texts.put(Option.HEADERS.key(), text(route.getHeaders()));
        texts.put(Option.QUERY.key(), text(route.getQuery()));
        texts.put(Option.VERSION.key(), Objects.requireNonNullElse(route.getVersion(), ""));
        texts.values().removeIf(String::isEmpty);
        if (route instanceof CompiledRoute compiled) {
            if (!compiled.bindings().isEmpty()) {
                texts.put(
                        Option.BINDINGS.key(),
                        text(compiled.bindings().finders().entrySet().stream()
                                .map(ShownOptions::binding)
                                .toList()));
            }
            compiled.options().forEach((option, value) -> {
                if (option != Option.SECURE && option != Option.ATTRIBUTES && !Option.CONDITIONS.contains(option)) {
                    texts.put(option.key(), text(value));
                }
            });
        }
        return texts;
    }

    /** As in {@code event=Events::findBySlug by slug}. */
    private static String binding(Map.Entry<String, Finder> binding) {
        String key = binding.getValue().key();
        return binding + (key == null ? "" : " by " + key);
    }

    private static String text(Object value) {
        if (value instanceof CorsConfiguration cors) {
            return text(Stream.of(cors.getAllowedOrigins(), cors.getAllowedOriginPatterns())
                    .filter(Objects::nonNull)
                    .flatMap(Collection::stream)
                    .toList());
        }
        if (value instanceof Map<?, ?> map) {
            return text(map.entrySet());
        }
        return value instanceof Collection<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : value.toString();
    }
}
