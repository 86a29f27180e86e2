package dev.beacon.declare.yaml.source;

import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;

/**
 * Recovers what was typed in {@code application.yml}. Boot's loader makes {@code no} false and {@code 010} eight, and
 * some versions drop {@code auth: {}}, so Beacon parses the file that the properties came from once more.
 */
final class TypedYaml {

    private static final Log logger = LogFactory.getLog(TypedYaml.class);

    private TypedYaml() {}

    /** The tree under {@code beacon}, unless the properties are not, or no longer, what a YAML file says. */
    static @Nullable PropertyTree recover(List<Property> properties) {
        Property first = properties.get(0);
        Resource file = first.file();
        if (file == null || first.source().file().endsWith(".properties")) {
            return null;
        }
        try {
            byte[] bytes = file.getContentAsByteArray();
            if (!stillSays(bytes, properties)) {
                return null;
            }
            YamlNode document = null;
            for (YamlNode candidate :
                    YamlParser.parse(YamlText.decode(first.source().file(), bytes))) {
                if (candidate.source().line() <= first.source().line()) {
                    document = candidate;
                }
            }
            if (!(document instanceof Fields top)) {
                return null;
            }
            PropertyTree tree = new PropertyTree(first.source());
            collect(top, List.of(), tree);
            return tree;
        } catch (IOException | RuntimeException ex) {
            logger.debug("Could not read " + file + " again as YAML", ex);
            return null;
        }
    }

    private static boolean stillSays(byte[] bytes, List<Property> properties) throws IOException {
        Map<List<String>, String> expected = byName(properties);
        return new YamlPropertySourceLoader()
                .load("again", new ByteArrayResource(bytes)).stream()
                        .anyMatch(document -> document instanceof EnumerablePropertySource<?> source
                                && byName(Property.allIn(source)).equals(expected));
    }

    private static Map<List<String>, String> byName(List<Property> properties) {
        Map<List<String>, String> values = new HashMap<>();
        properties.forEach(property -> values.put(property.steps(), String.valueOf(property.value())));
        return values;
    }

    /** Boot lets any part of a name be written with dots, as in {@code beacon.globals.auth: true}. */
    private static void collect(Fields map, List<String> parent, PropertyTree tree) {
        for (Field field : map.fields()) {
            List<String> steps = new ArrayList<>(parent);
            steps.addAll(PropertyTree.steps(field.name()));
            if (steps.isEmpty() || !steps.get(0).equalsIgnoreCase("beacon")) {
                continue;
            }
            if (steps.size() > 1) {
                tree.put(steps.subList(1, steps.size()), field.source(), field.value());
            } else if (field.value() instanceof Fields beacon) {
                collect(beacon, steps, tree);
            } else if (!field.value().isNothing()) {
                throw new IllegalStateException("'beacon' is no plain map");
            }
        }
    }
}
