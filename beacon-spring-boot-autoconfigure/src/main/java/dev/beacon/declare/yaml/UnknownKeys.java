package dev.beacon.declare.yaml;

import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.chain.BuiltInNames;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Says what a key that Beacon does not know was likely meant to be. */
final class UnknownKeys {

    /** What the DSL and other routers call things. */
    private static final Map<String, Key> SYNONYMS = Map.of(
            "on", Key.PATH,
            "match", Key.PATH,
            "url", Key.PATH,
            "handler", Key.TO,
            "host", Key.DOMAIN,
            "requirements", Key.of(Option.WHERE),
            "constraints", Key.of(Option.WHERE),
            "public", Key.of(Option.WITHOUT_AUTH),
            "roles", Key.AUTH,
            "children", Key.ROUTES);

    private UnknownKeys() {}

    static Mistake explain(Field field, Collection<Key> known) {
        String key = Texts.quote(field.name());
        String problem = Key.of(field.name()) == null ? "Unknown key " + key + "." : key + " cannot stand here.";
        return new Mistake(problem, remedy(field, known));
    }

    private static String remedy(Field field, Collection<Key> known) {
        String name = field.name();
        String uniform = Key.uniform(name);
        Key meant = uniform.startsWith("with") ? Key.of(uniform.substring("with".length())) : SYNONYMS.get(uniform);
        if (meant != null && known.contains(meant)) {
            return "Did you mean " + Texts.quote(meant) + "?";
        }
        if (Key.of(name) == null && BuiltInNames.contains(uniform) && known.contains(Key.MIDDLEWARE)) {
            return "It is a middleware: name it under 'middleware'.";
        }
        if (Values.ODD_SPACE.matcher(name).find()) {
            return Values.REPLACE_ODD_SPACE;
        }
        if (name.contains(":")) {
            return "Put a space after the colon that ends the key.";
        }
        List<String> names = known.stream().sorted().map(Key::toString).toList();
        String otherwise = field.value().isNothing()
                ? "If it is the end of the value before it, put that value in quotes: in braces a comma ends a value."
                : "Check its indentation. The keys here are " + String.join(", ", names) + ".";
        return Suggestions.didYouMean(name, names, otherwise);
    }
}
