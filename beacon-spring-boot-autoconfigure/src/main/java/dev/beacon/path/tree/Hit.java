package dev.beacon.path.tree;

import dev.beacon.path.Parameter;
import dev.beacon.path.PathForm;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A route that fits, with the values that it read. To spare each request an object, a hit is itself the map that
 * {@link #parameters()} returns, and so compares as that map.
 */
public final class Hit<T> extends AbstractMap<String, Object> implements Lookup<T> {

    final Candidate candidate;

    /** Written only until the look-up returns. */
    final @Nullable Object[] values;

    Hit(Candidate candidate, @Nullable Object[] values) {
        this.candidate = candidate;
        this.values = values;
    }

    /** This hit with other values, given as Spring's URI variables are. */
    public Hit<T> with(Map<String, String> variables) {
        @Nullable Object[] changed = values.clone();
        List<Parameter> parameters = candidate.route.pattern().parameters();
        for (int slot = 0; slot < changed.length; slot++) {
            String text = variables.get(name(slot));
            if (text != null) {
                changed[slot] = parameters.get(slot).wildcard()
                        ? List.of(StringUtils.tokenizeToStringArray(text, "/", false, true))
                        : text;
            }
        }
        return new Hit<>(candidate, changed);
    }

    public T value() {
        return candidate.value();
    }

    public PathForm form() {
        return candidate.form;
    }

    /** Whether both are of the same domain and path, so that only the order of declaration ranks them in the tree. */
    public boolean tiesWith(Hit<T> other, String method) {
        return candidate.tier == other.candidate.tier
                && candidate.methods.isPreferredFor(method) == other.candidate.methods.isPreferredFor(method)
                && form().segments().equals(other.form().segments());
    }

    /** Numbers the forms of all routes from 0 up to {@link RouteTree#formCount()}, for data kept beside the tree. */
    public int formIndex() {
        return candidate.order;
    }

    /** Strings, nulls and, for wildcards, lists of strings: unmodifiable, in order, with defaults applied. */
    public Map<String, Object> parameters() {
        return this;
    }

    /** The parameters as Spring has them: without nulls, and with a wildcard's segments joined by slashes. */
    @SuppressWarnings("unchecked") // The loop has seen that each value is a string.
    public Map<String, String> uriVariables() {
        for (Object value : values) {
            if (!(value instanceof String)) {
                return flattened();
            }
        }
        return (Map<String, String>) (Map<String, ?>) this;
    }

    private Map<String, String> flattened() {
        Map<String, String> variables = new LinkedHashMap<>();
        for (int slot = 0; slot < values.length; slot++) {
            if (values[slot] instanceof String text) {
                variables.put(name(slot), text);
            } else if (values[slot] instanceof List<?> segments) {
                variables.put(
                        name(slot), segments.stream().map(String.class::cast).collect(Collectors.joining("/")));
            }
        }
        return Collections.unmodifiableMap(variables);
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return candidate.signature.indexOf(name) >= 0;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        int slot = candidate.signature.indexOf(name);
        return slot < 0 ? null : values[slot];
    }

    @Override
    public void forEach(BiConsumer<? super String, ? super Object> action) {
        for (int slot = 0; slot < values.length; slot++) {
            action.accept(name(slot), values[slot]);
        }
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return values.length;
            }

            @Override
            public Iterator<Entry<String, Object>> iterator() {
                return new Entries();
            }
        };
    }

    private String name(int slot) {
        return candidate.signature.name(slot);
    }

    private final class Entries implements Iterator<Entry<String, Object>> {

        private int slot;

        @Override
        public boolean hasNext() {
            return slot < values.length;
        }

        @Override
        public Entry<String, Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return new SimpleImmutableEntry<>(name(slot), values[slot++]);
        }
    }
}
