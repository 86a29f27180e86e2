package dev.beacon.declare.yaml.source;

import dev.beacon.declare.yaml.DocumentReader;
import dev.beacon.declare.yaml.Key;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;

/**
 * The names under {@code beacon}. Boot ignores unknown names, so a misspelt {@code require-auth} would go unnoticed.
 */
final class KnownProperties {

    /** The properties that this package reads. */
    static final Set<Key> SECTIONS = Stream.concat(DocumentReader.FILE_KEYS.stream(), Stream.of(Key.FILES))
            .collect(Collectors.toCollection(TreeSet::new));

    private final List<String> names = new ArrayList<>();
    private final List<String> lists = new ArrayList<>();

    /** Knows the sections, and the components of the records that Boot binds. */
    KnownProperties(List<Class<? extends Record>> settings) {
        SECTIONS.forEach(section -> names.add("beacon." + section));
        settings.forEach(type ->
                addComponents(type.getAnnotation(ConfigurationProperties.class).value() + ".", type));
    }

    private void addComponents(String prefix, Class<?> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            String name = prefix + DataObjectPropertyName.toDashedForm(component.getName());
            if (component.getType().isRecord()) {
                addComponents(name + ".", component.getType());
            } else {
                names.add(name);
                if (component.getType() == List.class) {
                    lists.add(Key.uniform(name));
                }
            }
        }
    }

    List<String> names() {
        return List.copyOf(names);
    }

    static boolean isSection(String step) {
        Key key = Key.of(step);
        return key != null && SECTIONS.contains(key);
    }

    /** Reports each unknown name once. */
    void refuseUnknown(List<Property> properties, Mistakes mistakes) {
        Set<String> reported = new HashSet<>();
        for (Property property : properties) {
            if (isKnown(property)) {
                continue;
            }
            // A misspelt list or map is one mistake, however many properties are under it.
            String top = "beacon." + property.steps().get(0);
            String name = isName(top) || isGroup(top) ? property.name() : top;
            if (reported.add(name)) {
                String problem = "Unknown property " + Texts.quote(name) + ".";
                mistakes.add(property.source(), problem, remedy(name));
            }
        }
    }

    private boolean isKnown(Property property) {
        return property.steps().isEmpty()
                || isSection(property.steps().get(0))
                || isName(property.name())
                || lists.stream()
                        .anyMatch(list -> Key.uniform(property.name()).matches(Pattern.quote(list) + "\\[\\d+]"))
                || (isGroup(property.name())
                        && Objects.toString(property.value(), "").isEmpty());
    }

    private boolean isName(String name) {
        return names.stream().map(Key::uniform).anyMatch(Key.uniform(name)::equals);
    }

    private boolean isGroup(String name) {
        return names.stream().anyMatch(known -> Key.uniform(known).startsWith(Key.uniform(name) + "."));
    }

    private String remedy(String name) {
        String last = Key.uniform(name.substring(name.lastIndexOf('.')));
        List<String> withoutPrefix =
                names.stream().map(known -> known.substring("beacon.".length())).toList();
        Stream<String> misplaced =
                names.stream().filter(known -> Key.uniform(known).endsWith(last));
        Stream<String> misspelt = Suggestions.nearest(name.substring("beacon.".length()), withoutPrefix).stream()
                .map(known -> "beacon." + known);
        return Stream.concat(misplaced, misspelt)
                .findFirst()
                .map(meant -> "Did you mean " + Texts.quote(meant) + "?")
                .orElse("Check its indentation. Beacon's properties are " + String.join(", ", new TreeSet<>(names))
                        + ".");
    }
}
