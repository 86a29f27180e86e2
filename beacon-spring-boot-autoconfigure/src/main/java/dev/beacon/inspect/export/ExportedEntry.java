package dev.beacon.inspect.export;

import dev.beacon.declare.yaml.Key;
import dev.beacon.table.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** One entry of an export, with the scopes that it needs around it. */
final class ExportedEntry {

    private final Map<Key, Object> fields = new LinkedHashMap<>();

    /** Outermost first. */
    private final List<Map<Key, Object>> scopes = new ArrayList<>();

    /** The entry's own keys. */
    Map<Key, Object> fields() {
        return fields;
    }

    /** Adds a key, unless its value is absent or an empty list or map. */
    ExportedEntry put(Key key, @Nullable Object value) {
        if (value != null && (value instanceof String || !ObjectUtils.isEmpty(value))) {
            fields.put(key, value);
        }
        return this;
    }

    ExportedEntry put(Option<?> option, @Nullable Object value) {
        return put(Key.of(option), value);
    }

    /** Adds a scope inside the earlier ones. */
    void enclose(Map<Key, Object> scope) {
        scopes.add(scope);
    }

    /** As {@link #enclose}, for a scope with one key, unless its value is absent or empty. */
    void enclose(Key key, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            enclose(Map.of(key, value));
        }
    }

    int depth() {
        return scopes.size();
    }

    Object prepared() {
        Map<Key, Object> entry = fields;
        for (int i = scopes.size() - 1; i >= 0; i--) {
            Map<Key, Object> scope = new LinkedHashMap<>(scopes.get(i));
            scope.put(Key.ROUTES, List.of(entry));
            entry = scope;
        }
        return YamlWriter.prepare(entry);
    }
}
