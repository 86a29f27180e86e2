package dev.beacon.declare.yaml;

import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One item of {@code routes}, whose keys fit together.
 *
 * @param key the key that says what the entry declares, such as {@code get} or {@code mount}
 */
record YamlEntry(EntryKind kind, Key key, Map<Key, Field> fields, Source source) {

    /** Reports the keys that do not fit together. Returns null if it is unclear what the entry declares. */
    static @Nullable YamlEntry of(Field item, Values values) {
        Mistakes mistakes = values.mistakes();
        int before = mistakes.count();
        Source source = item.source();
        Map<Key, Field> fields = values.keyed(item, EntryKind.ENTRY_KEYS);
        // After a misspelt key, do not also report that a key is missing.
        boolean misspelt = mistakes.count() > before;
        YamlEntry entry = null;
        for (Key key : fields.keySet()) {
            EntryKind kind = EntryKind.declaredBy(key);
            if (kind != null && entry != null) {
                String problem = "This entry has both " + Texts.quote(entry.key) + " and " + Texts.quote(key) + ".";
                mistakes.add(source, problem, twoDeclarations(entry.kind, kind));
                return null;
            }
            if (kind != null) {
                entry = new YamlEntry(kind, key, fields, source);
            }
        }
        if (entry != null) {
            entry.checkOptions(mistakes);
            entry.checkTarget(misspelt, mistakes);
        } else if (!misspelt && !fields.isEmpty()) {
            mistakes.add(
                    source,
                    "This entry declares nothing: it has only " + Texts.quoteAll(fields.keySet()) + ".",
                    EntryKind.SCOPES.stream().anyMatch(fields::containsKey)
                            ? "List the scope's entries under 'routes'."
                            : "Add a key such as 'get' or 'resource'. If it belongs to the entry above, remove its '-'.");
        }
        return entry;
    }

    private static String twoDeclarations(EntryKind first, EntryKind second) {
        if (second == EntryKind.SCOPE) {
            return first == EntryKind.RESOURCE || first == EntryKind.SINGLETON
                    ? "Only a scope has 'routes'. List the entries below a resource under 'member' or 'collection'."
                    : "Only a scope has 'routes'; its path is given by 'group'.";
        }
        if (second == EntryKind.CONTROLLER && (first == EntryKind.VERB || first == EntryKind.PATH)) {
            return "A route names its handler with 'to'.";
        }
        return "Start each declaration with its own '- '. For several methods, use 'path' with 'methods'.";
    }

    private void checkOptions(Mistakes mistakes) {
        fields.forEach((option, field) -> {
            if (option != key && !kind.options().contains(option)) {
                String problem = "An entry with " + Texts.quote(key) + " cannot take " + Texts.quote(option) + ".";
                mistakes.add(field.source(), problem, misplaced(option));
            } else if (option == Key.STATUS && !has(Key.REDIRECT)) {
                mistakes.add(field.source(), "'status' goes only with 'redirect'.", "Remove it.");
            }
        });
    }

    private String misplaced(Key option) {
        if (EntryKind.SCOPES.contains(option)) {
            return "Put the entry in a scope: one with " + Texts.quote(option) + " and 'routes'.";
        }
        if (kind == EntryKind.VERB && option == Key.METHODS) {
            return "Write 'path' in place of " + Texts.quote(key) + ".";
        }
        return "Remove it. This entry takes "
                + kind.options().stream().map(Key::toString).collect(Collectors.joining(", ")) + ".";
    }

    private void checkTarget(boolean misspelt, Mistakes mistakes) {
        List<Key> targets = kind.targets();
        List<Key> given = targets.stream().filter(this::has).toList();
        if (given.size() > 1) {
            mistakes.add(source, "This entry has more than one target: " + Texts.quoteAll(given) + ".", "Keep one.");
        } else if (given.isEmpty() && !targets.isEmpty() && !misspelt) {
            String missing = targets.size() > 1 ? "target" : Texts.quote(targets.get(0));
            String remedy = switch (kind) {
                case VERB, PATH -> "Add 'to' with a handler such as UserController::show, 'redirect' or 'view'.";
                case SPA -> "Add the URL path of its static file, as in 'page: /index.html'.";
                case VARIANT -> "Add the text that follows the original's path, as in 'suffix: .:format'.";
                case WHEN -> "Add the middleware that requests for this path get.";
                default -> "Add the controller's class or bean, as in 'to: PhotoController'.";
            };
            mistakes.add(source, "This entry with " + Texts.quote(key) + " has no " + missing + ".", remedy);
        }
    }

    boolean has(Key option) {
        return fields.containsKey(option);
    }

    /** A field that the entry is known to have. */
    Field get(Key option) {
        return Objects.requireNonNull(fields.get(option));
    }
}
