package dev.beacon.declare.yaml;

import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.declare.yaml.YamlNode.Unreadable;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Reads a field as the text, flag, list or map that its key needs, or throws a {@link Mistake}. Text keeps its
 * placeholders, which the compiler resolves; they are resolved here only in what the DSL does not take as text.
 */
public record Values(Environment environment, Mistakes mistakes) {

    /** A space that looks like a plain one, but that YAML takes for a letter. */
    public static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");

    public static final String REPLACE_ODD_SPACE = "Replace the no-break or wide space with a plain one.";

    private static final Set<String> TRUE = Set.of("true", "yes", "on");
    private static final Set<String> FALSE = Set.of("false", "no", "off");

    /** What word processors and web pages leave in pasted text: curly quotes, and spaces that are not plain. */
    private static final Pattern PASTED = Pattern.compile("[\\p{Pi}\\p{Pf}\\p{Zs}\\p{Cf}]");

    /** One value that is not blank. */
    String text(Field field) {
        String text = textOrEmpty(field);
        if (text.isBlank()) {
            throw blank(field);
        }
        return text;
    }

    /** One value, which may be {@code ''}. */
    String textOrEmpty(Field field) {
        Text text = scalar(field);
        if (text.style() == Style.CONVERTED) {
            throw field.mistake(
                    "was turned into " + Texts.quote(text.value()) + " by Spring Boot's YAML loader.",
                    "Put the value in single quotes, so that it stays as it was typed.");
        }
        return text.value();
    }

    /** One value, with its placeholders resolved. */
    public String resolved(Field field) {
        String text = scalar(field).value();
        try {
            return text.contains("${") ? environment.resolveRequiredPlaceholders(text) : text;
        } catch (IllegalArgumentException ex) {
            throw new Mistake(
                    field.source(), ex.getMessage() + ".", "Set that property, or give a default: ${name:default}.");
        }
    }

    boolean flag(Field field) {
        String text = resolved(field);
        if (!isFlag(text)) {
            throw field.cannotBe(text, "Write true or false.");
        }
        return isTrue(text);
    }

    static boolean isTrue(String text) {
        return TRUE.contains(text.strip().toLowerCase(Locale.ROOT));
    }

    /** Whether the text is one of YAML's words for true or false. */
    public static boolean isFlag(String text) {
        return isTrue(text) || FALSE.contains(text.strip().toLowerCase(Locale.ROOT));
    }

    /** The items of a list without the empty ones, or a single value as a list of one. */
    public List<Field> items(Field field) {
        if (field.value() instanceof Items list) {
            return list.items().stream()
                    .filter(item -> !item.isNothing())
                    .map(field::with)
                    .toList();
        }
        return isEmptyText(field.value()) ? List.of() : List.of(field);
    }

    /** Words that hold no comma, with placeholders resolved: a list, or one value with commas between them. */
    public List<String> words(Field field) {
        return items(field).stream()
                .flatMap(item -> Stream.of(StringUtils.tokenizeToStringArray(resolved(item), ",")))
                .toList();
    }

    /** Like {@link #words}, but an empty list is a mistake, because it would change what the key means. */
    List<String> someWords(Field field) {
        List<String> words = words(field);
        if (words.isEmpty()) {
            throw field.mistake("is empty.", "List at least one value, or remove the key.");
        }
        return words;
    }

    /** A map whose keys are the user's own names. */
    List<Field> named(Field field) {
        Map<String, Field> byName = new LinkedHashMap<>();
        for (Field child : fields(field)) {
            String name = child.name();
            // Boot's way to keep odd characters in a map's key.
            if (name.startsWith("[") && name.endsWith("]")) {
                name = name.substring(1, name.length() - 1);
            }
            Field named = new Field(new Text(name, Style.LITERAL, child.source()), child.value());
            refuseTwice(byName.putIfAbsent(name, named), named);
        }
        return List.copyOf(byName.values());
    }

    /** Reads each value of a {@link #named} map. A value with a mistake is reported and left out. */
    <T> List<T> eachNamed(Field map, Function<Field, T> reader) {
        List<T> results = new ArrayList<>();
        for (Field field : named(map)) {
            if (!mistakes.isFull()) {
                mistakes.check(field.source(), () -> results.add(reader.apply(field)));
            }
        }
        return results;
    }

    /** A map whose keys are Beacon's. A key that is not {@code known} is reported and left out. */
    public Map<Key, Field> keyed(Field field, Collection<Key> known) {
        Map<Key, Field> byKey = new TreeMap<>();
        for (Field child : fields(field)) {
            Key key = Key.of(child.name());
            if (key != null && known.contains(key)) {
                refuseTwice(byKey.putIfAbsent(key, child), child);
            } else if (!mistakes.isFull()) {
                mistakes.add(child.source(), UnknownKeys.explain(child, known));
            }
        }
        return byKey;
    }

    private void refuseTwice(@Nullable Field first, Field again) {
        if (first != null) {
            mistakes.add(
                    again.source(),
                    Texts.quote(again.name()) + " stands twice; the first is at " + first.source() + ".",
                    "Keep one. If a new entry was meant to start here, put '- ' before it.");
        }
    }

    List<Field> fields(Field field) {
        YamlNode value = readable(field);
        if (value instanceof Fields map) {
            return map.fields();
        }
        if (isEmptyText(value)) {
            return List.of();
        }
        if (value.isNothing()) {
            throw blank(field);
        }
        throw field.mistake(
                "takes a map, not " + (value instanceof Text text ? Texts.quote(text.value()) : "a list") + ".",
                value instanceof Text typed && ODD_SPACE.matcher(typed.value()).find()
                        ? REPLACE_ODD_SPACE
                        : "Write 'key: value' pairs, with a space after each colon.");
    }

    private Text scalar(Field field) {
        YamlNode value = readable(field);
        if (value instanceof Items) {
            throw field.mistake(
                    "takes one value, not a list.", "Give one value, in single quotes if it starts with '['.");
        }
        if (!(value instanceof Text text)) {
            throw field.mistake(
                    "takes one value, not a map.",
                    "Give one value, in single quotes if it starts with '{' or holds ': '.");
        }
        if (text.isNothing()) {
            throw blank(field);
        }
        if (text.style() != Style.LITERAL) {
            refusePasted(field, text.value().charAt(0));
            refusePasted(field, text.value().charAt(text.value().length() - 1));
        }
        return text;
    }

    private static void refusePasted(Field field, char edge) {
        if (edge > 127 && PASTED.matcher(String.valueOf(edge)).matches()) {
            throw field.mistake(
                    "starts or ends with a curly quote or an invisible character (U+%04X).".formatted((int) edge),
                    "Remove it. If it is meant, put the value in straight quotes.");
        }
    }

    private static YamlNode readable(Field field) {
        if (field.value() instanceof Unreadable unreadable) {
            throw new Mistake(unreadable.source(), unreadable.problem(), unreadable.remedy());
        }
        return field.value();
    }

    /** How a properties file writes an empty list or map. */
    private static boolean isEmptyText(YamlNode node) {
        return node instanceof Text text
                && text.style() == Style.LITERAL
                && text.value().isEmpty();
    }

    private static Mistake blank(Field field) {
        return field.mistake(
                "has no value.",
                "Give it one, or remove the key. A value that starts with '#', or is 'null' or '~', needs quotes.");
    }
}
