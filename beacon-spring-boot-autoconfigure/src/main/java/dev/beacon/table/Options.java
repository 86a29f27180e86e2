package dev.beacon.table;

import dev.beacon.support.Interpolated;
import dev.beacon.support.Texts;
import dev.beacon.table.Option.Combination;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values of options: those given to one declaration, or those that a route carries with all that it inherited. */
public final class Options {

    /** A constraint, with the default that replaces a value which fails it. */
    public record Where(String constraint, @Nullable String fallback) {}

    public static final Options NONE = new Options();

    /** Most declarations have no options, so this starts as the shared empty map. */
    private Map<Option<?>, Object> values = Map.of();

    @SuppressWarnings("unchecked") // A value is only ever stored under an option of its type.
    public <V> @Nullable V get(Option<V> option) {
        return (V) values.get(option);
    }

    public boolean is(Option<Boolean> flag) {
        return Boolean.TRUE.equals(get(flag));
    }

    public <E> List<E> list(Option<List<E>> option) {
        return Objects.requireNonNullElse(get(option), List.of());
    }

    public <E> Map<String, E> map(Option<Map<String, E>> option) {
        return Objects.requireNonNullElse(get(option), Map.of());
    }

    /** The conditions on headers or on the query, each as it was typed and with its placeholders resolved. */
    public List<Interpolated> resolved(Option<List<String>> conditions) {
        return list(conditions).stream()
                .map(typed ->
                        new Interpolated(typed, map(Option.RESOLVED_CONDITIONS).getOrDefault(typed, typed)))
                .toList();
    }

    /** Gives each option that has a value, in the order of the table. */
    public void forEach(BiConsumer<Option<?>, Object> action) {
        for (Option<?> option : Option.all()) {
            Object value = values.get(option);
            if (value != null) {
                action.accept(option, value);
            }
        }
    }

    /** Whether no option was given. */
    public boolean isEmpty() {
        return values.isEmpty();
    }

    /** Whether an option names a parameter, which some route in its scope must then have. */
    public boolean namesParameters() {
        return get(Option.WHERE) != null
                || get(Option.BINDINGS) != null
                || get(Option.URL_DEFAULTS) != null
                || get(Option.LOCALE) != null;
    }

    /** Whether it says anything of middleware or auth. */
    public boolean changesChain() {
        return !list(Option.MIDDLEWARE).isEmpty() || !list(Option.AUTH).isEmpty() || removesFromChain();
    }

    public boolean removesFromChain() {
        return is(Option.WITHOUT_ANY_MIDDLEWARE)
                || is(Option.WITHOUT_AUTH)
                || !list(Option.WITHOUT_MIDDLEWARE).isEmpty();
    }

    /**
     * The values that giving the option again would replace, keyed by labels such as {@code withWhere for 'id'}.
     * {@code withName} is left out, since the names of scopes are joined.
     */
    public Map<String, Object> singleValued() {
        Map<String, Object> single = new LinkedHashMap<>();
        forEach((option, value) -> {
            if (option.combination() == Combination.BY_NAME) {
                byName(value).forEach((name, item) -> single.put(label(option, name), item));
            } else if (option.combination() == Combination.REPLACE && option != Option.NAME) {
                single.put(option.toString(), value);
            }
        });
        return single;
    }

    /**
     * Combines a scope's options, {@code outer}, with these. Only the options that routes inherit and keep are added.
     */
    public Options within(Options outer) {
        Options carried = outer;
        for (Map.Entry<Option<?>, Object> own : values.entrySet()) {
            Option<?> option = own.getKey();
            if (option.isCarried()) {
                carried = carried.copyWith(option, combine(option, outer.values.get(option), own.getValue()));
            }
        }
        return carried;
    }

    /** A copy with another value for one option, or with none. */
    public <V> Options with(Option<V> option, @Nullable V value) {
        return Objects.equals(value, get(option)) ? this : copyWith(option, value);
    }

    private Options copyWith(Option<?> option, @Nullable Object value) {
        Options copy = new Options();
        copy.values = new LinkedHashMap<>(values);
        copy.values.compute(option, (key, old) -> value);
        return copy;
    }

    /** Records a value. {@code undone} gets the label of each different value that it replaces. */
    public void add(Option<?> option, Object value, Consumer<String> undone) {
        if (values.isEmpty()) {
            values = new LinkedHashMap<>(4);
        }
        if (option.combination() == Combination.BY_NAME) {
            Map<String, Object> all = byName(values.computeIfAbsent(option, first -> new LinkedHashMap<>(2)));
            byName(value).forEach((name, item) -> {
                if (differs(all.put(name, item), item)) {
                    undone.accept(label(option, name));
                }
            });
            return;
        }
        Object earlier = values.put(option, combine(option, values.get(option), value));
        if (option.combination() == Combination.REPLACE && differs(earlier, value)) {
            undone.accept(option.toString());
        }
    }

    private static Object combine(Option<?> option, @Nullable Object first, Object second) {
        if (option.combination() == Combination.BY_NAME) {
            Map<String, Object> all = new LinkedHashMap<>(first == null ? Map.of() : byName(first));
            all.putAll(byName(second));
            return Collections.unmodifiableMap(all);
        }
        if (option.combination() == Combination.APPEND && first != null) {
            return Stream.<Object>concat(((List<?>) first).stream(), ((List<?>) second).stream())
                    .toList();
        }
        return second;
    }

    private static boolean differs(@Nullable Object earlier, Object value) {
        return earlier != null && !earlier.equals(value);
    }

    private static String label(Option<?> option, String name) {
        return option + " for " + Texts.quote(name);
    }

    @SuppressWarnings("unchecked") // The value of an option that combines by name.
    private static Map<String, Object> byName(Object value) {
        return (Map<String, Object>) value;
    }
}
