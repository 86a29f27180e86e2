package dev.beacon.declare.yaml;

import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.BuiltInNames;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * Reads names of middleware, where a comma may separate two names ({@code log,auth}) or two arguments
 * ({@code role:A,B}).
 */
final class MiddlewareReader {

    /** What looks more like an argument, such as a role or a number, than like the name of a middleware. */
    private static final Pattern ARGUMENT = Pattern.compile("[A-Z0-9_]+");

    private static final Pattern WORD_AFTER_COMMA = Pattern.compile(",(\\s*)([a-z]\\w*)");

    private MiddlewareReader() {}

    static List<String> read(Field field, Values values) {
        List<String> names = new ArrayList<>();
        String previous = "";
        for (Field item : values.items(field)) {
            String name = values.text(item);
            if (previous.contains(":") && isSplitOff(item, name)) {
                throw new Mistake(
                        item.source(),
                        "YAML split " + Texts.quote(previous + "," + name) + " at its comma.",
                        "Put it in quotes. If two middleware were meant, put each in quotes.");
            }
            if (!(field.value() instanceof Items) && hidesAName(name)) {
                throw new Mistake(
                        item.source(),
                        Texts.quote(name) + " may be one middleware or several: after a colon, commas part arguments.",
                        "Write a list, with each middleware in quotes.");
            }
            // As in a properties file, 'log,auth' is two names; from a colon on, commas belong to the arguments.
            boolean several = !name.contains(":") || name.lastIndexOf(',') < name.indexOf(':');
            names.addAll(several ? List.of(StringUtils.tokenizeToStringArray(name, ",")) : List.of(name));
            previous = name;
        }
        return names;
    }

    private static boolean isSplitOff(Field item, String name) {
        return item.value() instanceof Text text
                && (text.style() == Style.AFTER_COMMA
                        || (text.style() == Style.AFTER_SPACE
                                && ARGUMENT.matcher(name).matches()));
    }

    /** Whether an argument looks more like the next middleware, as in {@code role:ADMIN, staff} or {@code role:A,log}. */
    private static boolean hidesAName(String text) {
        return text.contains(":")
                && WORD_AFTER_COMMA
                        .matcher(text.substring(text.indexOf(':')))
                        .results()
                        .anyMatch(word -> !word.group(1).isEmpty() || BuiltInNames.contains(word.group(2)));
    }
}
