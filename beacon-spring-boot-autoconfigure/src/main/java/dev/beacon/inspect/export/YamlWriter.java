package dev.beacon.inspect.export;

import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.OptionReader;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.env.PropertySourcesPropertyResolver;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;

/** Writes data as YAML that the reader takes for the very same data. */
final class YamlWriter {

    private static final PropertyResolver NO_PROPERTIES =
            new PropertySourcesPropertyResolver(new MutablePropertySources());

    /** A text whose placeholders are meant as such, and so are not escaped. */
    record AsTyped(String text) {}

    private YamlWriter() {}

    /** A copy of the value that is ready to be written, or a {@link Mistake} where YAML cannot say it. */
    static Object prepare(@Nullable Object value) {
        if (value instanceof String text) {
            return literal(text);
        }
        if (value instanceof AsTyped typed) {
            return typed.text();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlWriter::prepare).collect(Collectors.toCollection(ArrayList::new));
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key(key), prepare(item)));
            return copy;
        }
        if (value != null && value.equals(OptionReader.unquotedData(value.toString()))) {
            return value;
        }
        throw unwritable(value);
    }

    private static String key(@Nullable Object key) {
        if (key instanceof String name) {
            boolean misread = OptionReader.isGuard(name) || (name.startsWith("[") && name.endsWith("]"));
            return misread ? "[" + name + "]" : name;
        }
        if (key instanceof Key) {
            return key.toString();
        }
        throw unwritable(key);
    }

    /**
     * Escapes placeholders. Spring drops the backslash only before one that is closed, so both forms are tried.
     */
    private static String literal(String text) {
        if (!text.contains("${")) {
            return text;
        }
        return Stream.of(text.replace("${", "\\${"), text)
                .filter(form -> readsAs(form, text))
                .findFirst()
                .orElseThrow(() -> new Mistake(
                        "the text " + Texts.quote(text) + " would be read as a placeholder.", "Keep it in Java."));
    }

    private static boolean readsAs(String form, String text) {
        try {
            return NO_PROPERTIES.resolveRequiredPlaceholders(form).equals(text);
        } catch (IllegalArgumentException ex) {
            return false;
        }
    }

    private static Mistake unwritable(@Nullable Object value) {
        return new Mistake(
                "YAML cannot give its value of the type "
                        + (value == null ? "null" : value.getClass().getSimpleName()) + ".",
                "Make it text, a boolean, a small integer, or a list or map of those.");
    }

    static String write(Map<String, Object> prepared) {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return new Yaml(new Quoting(options), options).dump(prepared);
    }

    /** Quotes text whose ends the reader would trim, or refuse as pasted. */
    private static final class Quoting extends Representer {

        private static final Pattern NEEDS_QUOTES = Pattern.compile("^\\P{ASCII}|\\P{ASCII}$|\\R");

        Quoting(DumperOptions options) {
            super(options);
        }

        @Override
        protected org.yaml.snakeyaml.nodes.Node representScalar(Tag tag, String value, @Nullable ScalarStyle style) {
            return super.representScalar(
                    tag, value, NEEDS_QUOTES.matcher(value).find() ? ScalarStyle.DOUBLE_QUOTED : style);
        }
    }
}
