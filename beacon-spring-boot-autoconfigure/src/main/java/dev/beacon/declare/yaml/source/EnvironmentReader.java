package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.Values;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySources;
import org.springframework.util.StringUtils;

/**
 * Reads the sections under {@code beacon} from all property sources, by Boot's rules: maps are merged key by key, and a
 * value or a list comes whole from the source of the highest precedence.
 */
final class EnvironmentReader {

    private static final Log logger = LogFactory.getLog(EnvironmentReader.class);

    private final List<PropertySources> sources;
    private final KnownProperties known;

    /**
     * The fields of each source at the last reading. A reload reuses them, since Boot does not read application.yml
     * again either.
     */
    private Map<List<Property>, List<Field>> previous = Map.of();

    EnvironmentReader(List<PropertySources> sources, KnownProperties known) {
        this.sources = sources;
        this.known = known;
    }

    Map<Key, Field> read(Values values) {
        return merged(bySource(values));
    }

    /**
     * Finds the sources that override a section of a lower source, as a profile may override {@code routes}. Maps the
     * place of each to the sections that the lower sources have without it.
     */
    Map<Source, Map<Key, Field>> replaced(Values values) {
        Map<Source, Map<Key, Field>> replaced = new LinkedHashMap<>();
        List<Map<Key, Field>> all = bySource(values);
        for (int i = 0; i < all.size(); i++) {
            Map<Key, Field> below = merged(all.subList(i + 1, all.size()));
            all.get(i).entrySet().stream()
                    .filter(section -> below.containsKey(section.getKey()))
                    .findFirst()
                    .ifPresent(section -> replaced.put(section.getValue().source(), below));
        }
        return replaced;
    }

    /** The sections of each source that has some, highest precedence first. */
    private List<Map<Key, Field>> bySource(Values values) {
        Map<List<Property>, List<Field>> current = new HashMap<>();
        List<Map<Key, Field>> all = new ArrayList<>();
        for (EnumerablePropertySource<?> source : ReadableSources.in(sources, values.mistakes())) {
            List<Property> properties = Property.allIn(source);
            known.refuseUnknown(properties, values.mistakes());
            if (!hasSection(properties) || current.containsKey(properties)) {
                continue;
            }
            List<Field> remembered = previous.get(properties);
            List<Field> fields = remembered != null ? remembered : sectionsOf(properties);
            current.put(properties, fields);
            if (fields.isEmpty()) {
                continue;
            }
            Field beacon = fields.get(0).with(new Fields(fields, fields.get(0).source()));
            Map<Key, Field> sections = values.keyed(beacon, KnownProperties.SECTIONS);
            if (remembered == null) {
                merged(all).forEach((key, higher) -> {
                    if (sections.containsKey(key)) {
                        warnIfReplaced(key, sections.get(key), higher);
                    }
                });
            }
            all.add(sections);
        }
        previous = current;
        return all;
    }

    private static Map<Key, Field> merged(List<Map<Key, Field>> bySource) {
        Map<Key, Field> sections = new TreeMap<>();
        bySource.forEach(source -> source.forEach((key, field) ->
                sections.merge(key, field, (higher, lower) -> merge(higher, lower, key == Key.GLOBALS))));
        sections.values().removeIf(section -> section.value().isNothing());
        return sections;
    }

    private static List<Field> sectionsOf(List<Property> properties) {
        PropertyTree tree = TypedYaml.recover(properties);
        if (tree == null) {
            tree = new PropertyTree(properties.get(0).source());
            for (Property property : properties) {
                tree.put(property.steps(), property.source(), property.node());
            }
        }
        return tree.fields().stream()
                .filter(field -> KnownProperties.isSection(field.name()))
                .toList();
    }

    /**
     * Warns, because users seldom expect a list to be replaced whole. If a check is lost that way, the start also
     * fails.
     */
    private static void warnIfReplaced(Key section, Field lower, Field higher) {
        if (section == Key.ROUTES
                && lower.value() instanceof Items list
                && !list.items().isEmpty()) {
            String remedy = "To serve both, move them to route files and list those in beacon.files.";
            warn("routes", lower, higher, "whose routes are not served. " + remedy);
        } else if (section == Key.FILES) {
            warnIfDropped("files", lower, higher);
        } else if (section == Key.GLOBALS) {
            for (Field below : middlewareIn(lower)) {
                middlewareIn(higher).forEach(above -> warnIfDropped("globals.middleware", below, above));
            }
        }
    }

    private static boolean hasSection(List<Property> properties) {
        return properties.stream().flatMap(one -> one.steps().stream().limit(1)).anyMatch(KnownProperties::isSection);
    }

    private static void warnIfDropped(String name, Field lower, Field higher) {
        List<String> dropped = new ArrayList<>(words(lower.value()));
        dropped.removeAll(words(higher.value()));
        if (!dropped.isEmpty()) {
            String items = String.join(", ", dropped);
            warn(name, lower, higher, "and so drops " + items + ". To keep that, list it in both.");
        }
    }

    private static void warn(String name, Field lower, Field higher, String consequence) {
        logger.warn(Texts.printable("beacon.%s at %s replaces beacon.%s at %s, %s"
                .formatted(name, higher.source(), name, lower.source(), consequence)));
    }

    private static List<Field> middlewareIn(Field globals) {
        List<Field> fields = globals.value() instanceof Fields map ? map.fields() : List.of();
        return fields.stream()
                .filter(field -> Key.of(field.name()) == Key.MIDDLEWARE)
                .toList();
    }

    /** As typed, since a placeholder in a replaced value need not resolve. */
    private static List<String> words(YamlNode node) {
        if (node instanceof Items list) {
            return list.items().stream().flatMap(item -> words(item).stream()).toList();
        }
        return node instanceof YamlNode.Text text && !text.isNothing()
                ? List.of(StringUtils.tokenizeToStringArray(text.value(), ","))
                : List.of();
    }

    /** Merges two maps, whose keys are either Beacon's, in any spelling, or the user's own names. */
    private static Field merge(Field higher, Field lower, boolean keyed) {
        if (!(lower.value() instanceof Fields below) || Key.of(lower.name()) == Key.ROUTES) {
            return higher;
        }
        if (!(higher.value() instanceof Fields above)) {
            // A bare 'globals:' in a profile says nothing, and must not drop the guard that another file gave.
            boolean silent = keyed
                    && higher.value() instanceof YamlNode.Text text
                    && (text.isNothing() || text.value().isEmpty());
            return silent ? lower : higher;
        }
        UnaryOperator<String> identity = keyed ? Key::uniform : name -> name;
        Map<String, Field> unmatched = new LinkedHashMap<>();
        below.fields().forEach(field -> unmatched.putIfAbsent(identity.apply(field.name()), field));
        List<Field> fields = new ArrayList<>(below.fields());
        for (Field field : above.fields()) {
            Field hidden = unmatched.remove(identity.apply(field.name()));
            if (hidden == null) {
                fields.add(field);
            } else {
                fields.set(fields.indexOf(hidden), merge(field, hidden, Key.of(field.name()) == Key.CORS));
            }
        }
        return new Field(higher.key(), new Fields(fields, above.source()));
    }
}
