package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.DocumentReader;
import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/**
 * One {@code beacon.*} property of one source. Names are read raw, because Boot's binder drops characters from them.
 *
 * @param steps the parts of its name after {@code beacon}
 * @param file the file that it came from, if any
 */
record Property(
        List<String> steps,
        @Nullable Object value,
        Source source,
        @Nullable Resource file) {

    private static final ConfigurationPropertyName BEACON = ConfigurationPropertyName.of("beacon");

    static List<Property> allIn(EnumerablePropertySource<?> source) {
        List<Property> properties = new ArrayList<>();
        for (String name : source.getPropertyNames()) {
            if (isUnderBeacon(name)) {
                properties.add(named(name, source));
            }
        }
        if (source instanceof SystemEnvironmentPropertySource) {
            properties.addAll(variablesIn(source));
            // A variable that declares nothing may be another program's, such as BEACON_SERVICE_HOST.
            properties.removeIf(variable -> variable.steps.isEmpty() || !declares(variable.steps));
        }
        return properties;
    }

    private static boolean isUnderBeacon(String name) {
        return StringUtils.startsWithIgnoreCase(name, "beacon.") || StringUtils.startsWithIgnoreCase(name, "beacon[");
    }

    private static Property named(String name, PropertySource<?> source) {
        // To Boot, beacon[globals] is beacon.globals.
        List<String> steps =
                PropertyTree.steps(name.substring("beacon".length()).replaceFirst("^\\[([^]]*)]", "$1"));
        Object value = source.getProperty(name);
        if (OriginLookup.getOrigin(source, name) instanceof TextResourceOrigin origin
                && origin.getResource() != null
                && origin.getLocation() != null) {
            Resource file = origin.getResource();
            String fileName = Objects.requireNonNullElse(file.getFilename(), source.getName());
            return new Property(
                    steps, value, new Source(fileName, origin.getLocation().getLine() + 1), file);
        }
        return new Property(steps, value, new Source(name + " in " + source.getName(), 0), null);
    }

    /** The variables such as BEACON_GLOBALS_AUTH, by the names that Boot gives them. */
    private static List<Property> variablesIn(PropertySource<?> source) {
        // Only the overload for several sources applies the application's environment prefix.
        if (!(ConfigurationPropertySources.from(List.of(source)).iterator().next()
                instanceof IterableConfigurationPropertySource variables)) {
            return List.of();
        }
        List<Property> properties = new ArrayList<>();
        for (ConfigurationPropertyName name :
                variables.stream().filter(BEACON::isAncestorOf).distinct().toList()) {
            ConfigurationProperty variable = variables.getConfigurationProperty(name);
            List<String> steps = joinKeys(PropertyTree.steps(name.subName(1).toString()));
            String spelt = variable != null && variable.getOrigin() instanceof PropertySourceOrigin origin
                    ? origin.getPropertyName()
                    : name.toString().toUpperCase(Locale.ROOT).replace('.', '_');
            if (variable != null && !isUnderBeacon(spelt) && !isKubernetesService(steps.get(0), variables)) {
                Source place = new Source("environment variable " + spelt, 0);
                properties.add(new Property(steps, variable.getValue(), place, null));
            }
        }
        return properties;
    }

    private static boolean declares(List<String> steps) {
        Key key = Key.of(steps.get(0));
        if (key == Key.ROUTES || key == Key.FILES) {
            return steps.size() == 1 || PropertyTree.isIndex(steps.get(1));
        }
        return key != null && DocumentReader.FILE_KEYS.contains(key) && steps.size() > 1;
    }

    /** Kubernetes describes a service named {@code beacon-types} in variables that start with BEACON_TYPES_. */
    private static boolean isKubernetesService(String section, ConfigurationPropertySource variables) {
        ConfigurationPropertyName host = ConfigurationPropertyName.adapt("beacon." + section + ".service.host", '.');
        return Key.of(section) != Key.ROUTES
                && Key.of(section) != Key.FILES
                && variables.getConfigurationProperty(host) != null;
    }

    /** Reads WITHOUT_AUTH as one key, as Boot does, beside the usual WITHOUTAUTH. */
    private static List<String> joinKeys(List<String> steps) {
        List<String> joined = new ArrayList<>(steps);
        for (int start = 0; start < joined.size(); start++) {
            for (int end = joined.size(); end > start + 1; end--) {
                List<String> words = joined.subList(start, end);
                String key = String.join("_", words);
                if (Key.of(key) != null) {
                    words.clear();
                    words.add(key);
                    break;
                }
            }
        }
        return joined;
    }

    String name() {
        return ("beacon." + String.join(".", steps)).replace(".[", "[");
    }

    YamlNode node() {
        return node(value);
    }

    private YamlNode node(@Nullable Object part) {
        if (part instanceof Collection<?> list) {
            return new Items(list.stream().map(this::node).toList(), source);
        }
        if (part instanceof Map<?, ?> map) {
            List<Field> fields = new ArrayList<>();
            map.forEach((key, item) ->
                    fields.add(new Field(new Text(String.valueOf(key), Style.LITERAL, source), node(item))));
            return new Fields(fields, source);
        }
        if (part instanceof CharSequence) {
            return new Text(part.toString(), Style.LITERAL, source);
        }
        return new Text(Objects.toString(part, ""), file == null ? Style.PLAIN : Style.CONVERTED, source);
    }
}
