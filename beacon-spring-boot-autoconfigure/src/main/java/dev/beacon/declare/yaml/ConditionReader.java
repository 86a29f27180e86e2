package dev.beacon.declare.yaml;

import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** Reads conditions on the query or on headers, where a comma may part two conditions or belong to a value. */
public final class ConditionReader {

    /** As in {@code sort=name,asc}. What follows a comma in {@code a=1,b=2} or {@code a=1, b} is another condition. */
    private static final Pattern VALUE_WITH_COMMAS = Pattern.compile("[^,=]++=[^,]++(?:,[^,=!\\s][^,=]*+)++");

    private ConditionReader() {}

    static List<String> read(Field field, Values values) {
        List<String> words = values.someWords(field);
        if (!(field.value() instanceof Items)) {
            // A properties file has no other way to write a list.
            if (VALUE_WITH_COMMAS.matcher(values.resolved(field)).matches()) {
                Mistakes.warn(
                        field.source(),
                        "These are several conditions: %s. For one whose value has commas, write a list, with it in quotes."
                                .formatted(Texts.quoteAll(words)));
            }
            return words;
        }
        List<String> conditions = new ArrayList<>();
        values.items(field).forEach(item -> conditions.addAll(inItem(values.resolved(item))));
        return conditions;
    }

    /** The conditions that one item of a list stands for. */
    public static List<String> inItem(String item) {
        return VALUE_WITH_COMMAS.matcher(item.strip()).matches()
                ? List.of(item.strip())
                : List.of(StringUtils.tokenizeToStringArray(item, ","));
    }
}
