package dev.beacon.declare.yaml;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.support.Mistake;
import dev.beacon.table.Option.Holder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the properties and route files of one table, and then declares the entries that have no mistake. */
public final class DocumentReader {

    /** The keys at the top of a route file. */
    public static final Set<Key> FILE_KEYS = Set.of(Key.ROUTES, Key.PATTERNS, Key.TYPES, Key.MIDDLEWARE, Key.GLOBALS);

    private final Values values;
    private final OptionReader options;
    private final EntryReader entries;
    private final List<Routes> declarations = new ArrayList<>();

    public DocumentReader(Values values) {
        this.values = values;
        this.options = new OptionReader(values);
        this.entries = new EntryReader(values, options);
    }

    public void readFile(String name, List<YamlNode> documents) {
        if (documents.isEmpty()) {
            throw empty(new Source(name, 0));
        }
        for (YamlNode document : documents) {
            if (document instanceof Items || document instanceof Text) {
                throw new Mistake(
                        document.source(),
                        "A route file is a map, not " + (document instanceof Items ? "a list." : "text."),
                        "Start it with the line 'routes:', and list the entries below that.");
            }
            List<Field> fields = topFields(document);
            if (fields.isEmpty() || fields.stream().anyMatch(DocumentReader::isBareRoutes)) {
                throw empty(document.source());
            }
            read(values.keyed(top(new Fields(fields, document.source())), FILE_KEYS));
        }
    }

    /** The fields at the top and under {@code beacon}, without the {@code x-} keys, which only hold anchors. */
    private List<Field> topFields(YamlNode document) {
        List<Field> fields = new ArrayList<>();
        for (Field field : values.fields(top(document))) {
            String name = field.name().toLowerCase(Locale.ROOT);
            if (name.equals("beacon")) {
                fields.addAll(values.fields(field));
            } else if (name.startsWith("beacon.")) {
                String key = name.substring("beacon.".length());
                fields.add(new Field(new Text(key, Style.PLAIN, field.source()), field.value()));
            } else if (!name.startsWith("x-")) {
                fields.add(field);
            }
        }
        return fields;
    }

    private static Field top(YamlNode document) {
        return new Field(new Text("beacon", Style.PLAIN, document.source()), document);
    }

    /** Whether this is {@code routes:} with nothing below it, as in a file that was only partly written. */
    private static boolean isBareRoutes(Field field) {
        List<YamlNode> items = field.value() instanceof Items list ? list.items() : List.of(field.value());
        return Key.of(field.name()) == Key.ROUTES
                && !items.isEmpty()
                && items.stream().allMatch(YamlNode::isNothing);
    }

    private static Mistake empty(Source source) {
        return new Mistake(source, "This route file is empty.", "If it is meant to be, write 'routes: []' in it.");
    }

    public void read(Map<Key, Field> sections) {
        sections.forEach((key, field) ->
                values.mistakes().check(field.source(), () -> declarations.addAll(section(key, field))));
    }

    private List<Routes> section(Key key, Field section) {
        if (key == Key.ROUTES) {
            return entries.read(section, true);
        }
        if (key == Key.GLOBALS) {
            Consumer<RouterDsl> globals = options.read(values.keyed(section, EntryKind.GLOBAL_KEYS), Holder.SCOPE);
            return List.of(router -> globals.accept(router.at(section.source()).globals()));
        }
        // 'files' says where to read more, and declares nothing.
        return key == Key.FILES ? List.of() : values.eachNamed(section, field -> definition(key, field));
    }

    private Routes definition(Key section, Field field) {
        if (section == Key.MIDDLEWARE) {
            List<String> members = MiddlewareReader.read(field, values);
            return router -> router.at(field.source()).middleware(field.name(), members);
        }
        String text = values.text(field);
        return section == Key.TYPES
                ? router -> router.at(field.source()).type(field.name(), text)
                : router -> router.at(field.source()).pattern(field.name(), text);
    }

    /** Declares what it can, so that the compiler's findings join the report, and then throws the mistakes. */
    public void declare(RouterDsl router) {
        if (!entries.hasTooManyRoutes()) {
            EntryReader.all(declarations).define(router);
        }
        values.mistakes().throwIfAny();
    }
}
