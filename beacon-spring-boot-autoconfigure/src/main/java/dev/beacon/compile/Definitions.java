package dev.beacon.compile;

import dev.beacon.declare.Declaration;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The globals, types, patterns and named middleware, which hold for all routes wherever they are declared. */
record Definitions(List<Declaration> declarations, Mistakes mistakes) {

    <D extends Declaration> List<D> all(Class<D> kind) {
        return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /**
     * The first definition of each name. A later one that differs is a mistake.
     */
    <D extends Declaration> Collection<D> unique(
            Class<D> kind, String label, Function<D, String> name, Function<D, Object> meaning) {
        Map<String, D> byName = new LinkedHashMap<>();
        all(kind).forEach(definition -> {
            D earlier = byName.putIfAbsent(name.apply(definition), definition);
            if (earlier != null && !meaning.apply(earlier).equals(meaning.apply(definition))) {
                mistakes.add(
                        definition.source(),
                        "The %s %s is already defined, differently, at %s."
                                .formatted(label, Texts.quote(name.apply(definition)), earlier.source()),
                        "Keep one, or rename this one.");
            }
        });
        return byName.values();
    }
}
