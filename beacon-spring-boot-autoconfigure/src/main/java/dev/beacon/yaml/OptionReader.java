package dev.beacon.yaml;

import dev.beacon.ControllerSpec;
import dev.beacon.FallbackSpec;
import dev.beacon.HandlerOptions;
import dev.beacon.RouteOptions;
import dev.beacon.RouteSpec;
import dev.beacon.ScopeSpec;
import dev.beacon.support.Texts;
import dev.beacon.yaml.Node.Field;
import dev.beacon.yaml.Node.Fields;
import dev.beacon.yaml.Node.Items;
import dev.beacon.yaml.Node.Style;
import dev.beacon.yaml.Node.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads options into the DSL calls that set them. */
final class OptionReader {

    static final Set<Key> CONSTRAINT_KEYS = Set.of(Key.PATTERN, Key.DEFAULT);

    /** The end of an expression that lacks its last operand. */
    private static final Pattern CUT_OFF = Pattern.compile("(?i)(?:\\b(?:and|or|not)|[=<>!&|,(])$");

    /** The integers that read back as the same text, and fit an {@code int}. */
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,8}");

    private final Values values;
    private final Mistakes mistakes;

    OptionReader(Values values, Mistakes mistakes) {
        this.values = values;
        this.mistakes = mistakes;
    }

    Consumer<RouteSpec> ofRoute(Map<Key, Field> fields) {
        return all(fields, this::routeOption);
    }

    Consumer<ControllerSpec> ofController(Map<Key, Field> fields) {
        return all(fields, this::controllerOption);
    }

    Consumer<FallbackSpec> ofFallback(Map<Key, Field> fields) {
        return all(fields, this::handlerOption);
    }

    Consumer<ScopeSpec> ofScope(Map<Key, Field> fields) {
        return all(fields, (key, field) -> {
            if (key != Key.TO) {
                return sharedOption(key, field);
            }
            String controller = values.text(field);
            return scope -> scope.withController(controller);
        });
    }

    private <S> Consumer<S> all(Map<Key, Field> fields, BiFunction<Key, Field, Consumer<S>> option) {
        List<Consumer<S>> calls = new ArrayList<>(fields.size());
        fields.forEach((key, field) -> mistakes.attempt(() -> calls.add(option.apply(key, field))));
        return spec -> calls.forEach(call -> call.accept(spec));
    }

    /** The calls for each name in a map. */
    <S> Consumer<S> each(Field map, Function<Field, Consumer<S>> option) {
        List<Consumer<S>> calls = new ArrayList<>();
        for (Field field : values.named(map)) {
            if (!mistakes.isFull()) {
                mistakes.attempt(() -> calls.add(option.apply(field)));
            }
        }
        return spec -> calls.forEach(call -> call.accept(spec));
    }

    private Consumer<RouteSpec> routeOption(Key key, Field field) {
        return switch (key) {
            case WILDCARD -> call(RouteSpec::wildcard, values.text(field));
            case METHODS -> call(RouteSpec::withMethods, values.someWords(field));
            default -> sharedOption(key, field);
        };
    }

    private Consumer<ControllerSpec> controllerOption(Key key, Field field) {
        return switch (key) {
            case ONLY -> call(ControllerSpec::only, values.someWords(field));
            case EXCEPT -> call(ControllerSpec::except, values.words(field).toArray(String[]::new));
            case METHODS -> call(ControllerSpec::withMethods, values.someWords(field));
            case ACTION ->
                each(field, action -> {
                    Consumer<RouteSpec> options = ofRoute(values.keyed(action, Kind.ACTION_OPTIONS));
                    return controller -> controller.action(action.name(), options);
                });
            default -> sharedOption(key, field);
        };
    }

    private <S extends RouteOptions<S>> Consumer<S> sharedOption(Key key, Field field) {
        return switch (key) {
            case NAME -> call(RouteOptions::withName, values.text(field));
            case SECURE -> call(RouteOptions::withSecure, values.flag(field));
            case CORS -> CorsReader.read(field, values);
            case WHERE -> each(field, this::constraint);
            case DEFAULTS ->
                each(withoutStrayGuards(field), named -> {
                    String value = values.textOrEmpty(named);
                    return spec -> spec.withDefault(named.name(), value);
                });
            default -> handlerOption(key, field);
        };
    }

    private <S extends HandlerOptions<S>> Consumer<S> handlerOption(Key key, Field field) {
        return switch (key) {
            case MIDDLEWARE -> callUnlessEmpty(HandlerOptions::withMiddleware, middleware(field));
            case WITHOUT_MIDDLEWARE -> callUnlessEmpty(HandlerOptions::withoutMiddleware, middleware(field));
            case WITHOUT_ANY_MIDDLEWARE -> values.flag(field) ? HandlerOptions::withoutAnyMiddleware : spec -> {};
            case AUTH -> auth(field);
            case WITHOUT_AUTH -> values.flag(field) ? HandlerOptions::withoutAuth : spec -> {};
            case NAMESPACE -> call(HandlerOptions::withNamespace, values.text(field));
            case ATTRIBUTES ->
                each(withoutStrayGuards(field), named -> {
                    Object value = data(named, values::textOrEmpty);
                    return spec -> spec.withAttribute(named.name(), value);
                });
            // The other keys are part of the declaration itself.
            default -> spec -> {};
        };
    }

    private static <S, V> Consumer<S> call(BiConsumer<S, V> setter, V value) {
        return spec -> setter.accept(spec, value);
    }

    private static <S> Consumer<S> callUnlessEmpty(BiConsumer<S, Object[]> setter, List<String> names) {
        return names.isEmpty() ? spec -> {} : call(setter, names.toArray());
    }

    private <S extends RouteOptions<S>> Consumer<S> constraint(Field field) {
        if (!(field.value() instanceof Fields)) {
            String constraint = values.text(field);
            return spec -> spec.withWhere(field.name(), constraint);
        }
        Map<Key, Field> parts = values.keyed(field, CONSTRAINT_KEYS);
        Field pattern = parts.get(Key.PATTERN);
        Field fallback = parts.get(Key.DEFAULT);
        if (pattern == null) {
            throw Values.refusal(field, "has no 'pattern'.", "Add one. A default alone goes under 'defaults'.");
        }
        String constraint = values.text(pattern);
        if (fallback == null) {
            return spec -> spec.withWhere(field.name(), constraint);
        }
        String value = values.textOrEmpty(fallback);
        return spec -> spec.withWhere(field.name(), constraint, value);
    }

    private <S extends HandlerOptions<S>> Consumer<S> auth(Field field) {
        if (field.value() instanceof Items) {
            throw Values.refusal(
                    field,
                    "takes one check, not a list.",
                    "Write one expression, such as \"hasRole('ADMIN')\" or \"hasAnyRole('ADMIN', 'EDITOR')\".");
        }
        // Resolved first, because as an expression 'true' would let everyone in.
        String check =
                Values.isNothing(field.value()) ? "" : values.resolved(field).strip();
        if (check.isEmpty()) {
            throw Values.refusal(
                    field,
                    "is blank.",
                    "Write true, or a check. One that starts with '#' needs quotes, as '#' starts a comment.");
        }
        if (Values.isTrue(check)) {
            return HandlerOptions::withAuth;
        }
        if (Values.isFalse(check)) {
            throw Values.refusal(
                    field,
                    "cannot be " + Texts.quote(check) + ".",
                    "To make this public, and drop the checks that it inherits, write 'without-auth: true'.");
        }
        if (isUnquoted(field) && CUT_OFF.matcher(check).find()) {
            throw Values.refusal(
                    field,
                    "ends in the middle of its expression: " + check,
                    "Put the whole check in double quotes: after a space, '#' starts a comment.");
        }
        String typed = values.text(field);
        return spec -> spec.withAuth(typed);
    }

    List<String> middleware(Field field) {
        return MiddlewareReader.read(field, values);
    }

    /** Where any name is allowed, a guard that is indented too far would pass for one. */
    private Field withoutStrayGuards(Field map) {
        for (Field field : values.fields(map)) {
            if (isGuard(field.name())
                    && field.key().style() == Style.PLAIN
                    && !field.source().equals(map.source())) {
                throw Values.refusal(
                        field,
                        "stands under " + Texts.quote(map.name()) + ", where it guards nothing.",
                        "Indent it less. If it is a name of your own, put it in quotes.");
            }
        }
        return map;
    }

    static boolean isGuard(String name) {
        Key key = Key.of(name);
        return key == Key.AUTH || key == Key.MIDDLEWARE || key == Key.SECURE;
    }

    /** The DSL resolves placeholders in an attribute that is text, but does not look into lists and maps. */
    private Object nestedData(Field field) {
        return data(field, values::resolved);
    }

    /** An attribute's value. Text becomes a boolean or an integer only where that loses nothing. */
    private Object data(Field field, Function<Field, String> reader) {
        if (field.value() instanceof Items) {
            return values.items(field).stream().map(this::nestedData).toList();
        }
        if (field.value() instanceof Fields) {
            Map<String, Object> map = new LinkedHashMap<>();
            values.named(withoutStrayGuards(field)).forEach(named -> map.put(named.name(), nestedData(named)));
            return Collections.unmodifiableMap(map);
        }
        String text = reader.apply(field);
        return isUnquoted(field) ? unquotedData(text) : text;
    }

    static Object unquotedData(String text) {
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return INTEGER.matcher(text).matches() ? Integer.valueOf(text) : text;
    }

    private static boolean isUnquoted(Field field) {
        return field.value() instanceof Text text && text.style() != Style.LITERAL;
    }
}
