package dev.beacon.declare.yaml;

import dev.beacon.ControllerSpec;
import dev.beacon.RouterDsl;
import dev.beacon.declare.OptionsDsl;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Option.Form;
import dev.beacon.table.Option.Holder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsConfiguration;

/** Reads options into the DSL calls that set them. */
public final class OptionReader {

    private static final Map<Key, Option<?>> BY_KEY =
            Option.all().stream().collect(Collectors.toMap(Key::of, option -> option));

    private static final OptionCall NO_CALL = dsl -> {};

    /** The end of an expression that lacks its last operand. */
    private static final Pattern CUT_OFF = Pattern.compile("(?i)(?:\\b(?:and|or|not)|[=<>!&|,(])$");

    /** The integers that read back as the same text, and fit an {@code int}. */
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,8}");

    private final Values values;

    /** For the options whose {@link Form} is not a plain one. */
    private final Map<Option<?>, Function<Field, OptionCall>> customReaders;

    OptionReader(Values values) {
        this.values = values;
        this.customReaders = Map.ofEntries(
                Map.entry(Option.WHERE, field -> each(field, this::constraint)),
                Map.entry(Option.MIDDLEWARE, field -> middleware(Option.MIDDLEWARE, field)),
                Map.entry(Option.WITHOUT_MIDDLEWARE, field -> middleware(Option.WITHOUT_MIDDLEWARE, field)),
                Map.entry(Option.QUERY, field -> call(Option.QUERY, ConditionReader.read(field, values))),
                Map.entry(Option.HEADERS, field -> call(Option.HEADERS, ConditionReader.read(field, values))),
                Map.entry(Option.AUTH, this::auth),
                Map.entry(Option.BINDINGS, map -> each(withoutStrayGuards(map), this::binding)),
                Map.entry(Option.CORS, this::cors),
                Map.entry(
                        Option.ATTRIBUTES,
                        map -> byName(Option.ATTRIBUTES, map, one -> data(one, values::textOrEmpty))),
                Map.entry(Option.CONTROLLER, field -> call(Option.CONTROLLER, values.text(field))),
                Map.entry(Option.EXCEPT, field -> call(Option.EXCEPT, values.words(field))));
    }

    /**
     * The DSL calls for the fields that are options of a {@code holder}. Other fields, such as {@code get}, are
     * skipped.
     */
    Consumer<RouterDsl> read(Map<Key, Field> fields, Holder holder) {
        List<OptionCall> calls = new ArrayList<>(fields.size());
        fields.forEach((key, field) -> values.mistakes().check(field.source(), () -> {
            Option<?> option = BY_KEY.get(key);
            if (option != null && (option.isAllowedOn(holder) || option == Option.METHODS)) {
                Function<Field, OptionCall> custom = customReaders.get(option);
                calls.add(custom != null ? custom.apply(field) : plain(option, field));
            } else if (key == Key.ACTION && holder == Holder.CLASS) {
                calls.add(each(field, this::action));
            }
        }));
        return declared -> calls.forEach(call -> call.giveTo((OptionsDsl<?>) declared));
    }

    @SuppressWarnings("unchecked") // Each form is read as the type of its options.
    private <V> OptionCall plain(Option<V> option, Field field) {
        Form<V> form = option.form();
        if (form.equals(Form.TEXT_BY_NAME)) {
            return byName((Option<Map<String, String>>) option, field, values::textOrEmpty);
        }
        if (form.equals(Form.WORDS) || form.equals(Form.MORE_WORDS)) {
            return call(option, (V) values.someWords(field));
        }
        if (form.equals(Form.TEXT)) {
            return call(option, (V) values.text(field));
        }
        Assert.state(form.equals(Form.FLAG) || form.equals(Form.MARK), () -> option + " needs a custom reader");
        Boolean flag = values.flag(field);
        return flag || form.equals(Form.FLAG) ? call(option, (V) flag) : NO_CALL;
    }

    private static <V> OptionCall call(Option<V> option, V value) {
        return dsl -> dsl.with(option, value);
    }

    private <E> OptionCall byName(Option<Map<String, E>> option, Field map, Function<Field, E> reader) {
        return each(withoutStrayGuards(map), named -> call(option, Map.of(named.name(), reader.apply(named))));
    }

    /** The calls for each name in a map. */
    private OptionCall each(Field map, Function<Field, OptionCall> reader) {
        List<OptionCall> calls = values.eachNamed(map, reader);
        return dsl -> calls.forEach(call -> call.giveTo(dsl));
    }

    private OptionCall action(Field action) {
        if (action.value().isNothing()) {
            throw action.mistake(
                    "has no options.",
                    "Give it some, or remove it. In braces, several actions need quotes: {'show, edit': {auth: true}}.");
        }
        Consumer<RouterDsl> options = read(values.keyed(action, EntryKind.ACTION_KEYS), Holder.ROUTE);
        List<String> names =
                Stream.of(action.name().split(",", -1)).map(String::strip).toList();
        return dsl -> ((ControllerSpec) dsl).action(names, options::accept);
    }

    private OptionCall middleware(Option<List<Object>> option, Field field) {
        List<Object> names = List.copyOf(MiddlewareReader.read(field, values));
        return names.isEmpty() ? NO_CALL : call(option, names);
    }

    private OptionCall constraint(Field field) {
        if (!(field.value() instanceof Fields)) {
            String constraint = values.text(field);
            return dsl -> dsl.withWhere(field.name(), constraint);
        }
        Map<Key, Field> parts = values.keyed(field, Set.of(Key.PATTERN, Key.DEFAULT));
        Field pattern = parts.get(Key.PATTERN);
        Field fallback = parts.get(Key.DEFAULT);
        if (pattern == null) {
            throw field.mistake("has no 'pattern'.", "Add one. A default alone goes under 'defaults'.");
        }
        String constraint = values.text(pattern);
        if (fallback == null) {
            return dsl -> dsl.withWhere(field.name(), constraint);
        }
        String value = values.textOrEmpty(fallback);
        return dsl -> dsl.withWhere(field.name(), constraint, value);
    }

    /** A finder alone, or a map of the finder and its key. */
    private OptionCall binding(Field field) {
        Map<Key, Field> parts = field.value() instanceof Fields
                ? values.keyed(field, Set.of(Key.FINDER, Key.KEY))
                : Map.of(Key.FINDER, field);
        Field finder = parts.get(Key.FINDER);
        Field key = parts.get(Key.KEY);
        if (finder == null) {
            throw field.mistake("has no 'finder'.", "Add one, as in {finder: \"Events::findBySlug\", key: slug}.");
        }
        String method = values.text(finder);
        String property = key == null ? null : values.resolved(key);
        return dsl -> dsl.bind(field.name(), method, property, field.source());
    }

    /** The allowed origins alone, or a map of settings. */
    private OptionCall cors(Field field) {
        if (field.value() instanceof Fields) {
            CorsConfiguration cors = CorsSettings.read(field, values);
            return dsl -> dsl.withCors(cors);
        }
        List<String> origins = values.someWords(field);
        if (Values.isFlag(origins.get(0))) {
            throw field.mistake(
                    "takes origins, not " + Texts.quote(origins.get(0)) + ".",
                    "List them, as in 'cors: [https://app.example.com]', or remove the key.");
        }
        return dsl -> dsl.withCors(origins.toArray(String[]::new));
    }

    private OptionCall auth(Field field) {
        if (field.value() instanceof Items) {
            throw field.mistake(
                    "takes one check, not a list.",
                    "Write one expression, such as \"hasRole('ADMIN')\" or \"hasAnyRole('ADMIN', 'EDITOR')\".");
        }
        // Resolved first, because as an expression 'true' would let everyone in.
        String check = field.value().isNothing() ? "" : values.resolved(field).strip();
        if (check.isEmpty()) {
            throw field.mistake(
                    "is blank.",
                    "Write true, or a check. One that starts with '#' needs quotes, as '#' starts a comment.");
        }
        if (Values.isTrue(check)) {
            return OptionsDsl::withAuth;
        }
        if (Values.isFlag(check)) {
            throw field.cannotBe(
                    check, "To make this public, and drop the checks that it inherits, write 'without-auth: true'.");
        }
        if (isUnquoted(field) && CUT_OFF.matcher(check).find()) {
            throw field.mistake(
                    "ends in the middle of its expression: " + check,
                    "Put the whole check in double quotes: after a space, '#' starts a comment.");
        }
        String typed = values.text(field);
        return dsl -> dsl.withAuth(typed);
    }

    /**
     * Finds a guard that is indented too far. Under a map that takes any name, such as {@code attributes}, {@code auth:
     * true} would silently be read as one more name.
     */
    private Field withoutStrayGuards(Field map) {
        for (Field field : values.fields(map)) {
            if (isGuard(field.name())
                    && field.key().style() == Style.PLAIN
                    && !field.source().equals(map.source())) {
                throw field.mistake(
                        "stands under " + Texts.quote(map.name()) + ", where it guards nothing.",
                        "Indent it less. If it is a name of your own, put it in quotes.");
            }
        }
        return map;
    }

    /** Whether the name is the key of an option that protects a route. */
    public static boolean isGuard(String name) {
        Key key = Key.of(name);
        return key == Key.AUTH || key == Key.MIDDLEWARE || key == Key.of(Option.SECURE);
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

    /** What an attribute that is written without quotes becomes. */
    public static Object unquotedData(String text) {
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return INTEGER.matcher(text).matches() ? Integer.valueOf(text) : text;
    }

    private static boolean isUnquoted(Field field) {
        return field.value() instanceof Text text && text.style() != Style.LITERAL;
    }

    private interface OptionCall {

        void giveTo(OptionsDsl<?> dsl);
    }
}
