package dev.beacon.yaml;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.Source;
import dev.beacon.yaml.Node.Field;
import dev.beacon.yaml.Node.Fields;
import dev.beacon.yaml.Node.Items;
import dev.beacon.yaml.Node.Style;
import dev.beacon.yaml.Node.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.core.env.Environment;

/** Reads the properties and route files of one table, and then declares all that was sound in them. */
final class DocumentReader {

    /** The keys at the top of a route file. */
    static final Set<Key> FILE_KEYS = Set.of(Key.ROUTES, Key.PATTERNS, Key.TYPES, Key.MIDDLEWARE, Key.GLOBALS);

    private final Mistakes mistakes;
    private final Values values;
    private final OptionReader options;
    private final EntryReader entries;
    private final List<Routes> declarations = new ArrayList<>();

    DocumentReader(Environment environment, Mistakes mistakes) {
        this.mistakes = mistakes;
        this.values = new Values(environment, mistakes);
        this.options = new OptionReader(values, mistakes);
        this.entries = new EntryReader(environment, values, options, mistakes);
    }

    void readFile(YamlText text) {
        List<Node> documents = YamlParser.parse(text);
        if (documents.isEmpty()) {
            throw empty(new Source(text.file(), 0));
        }
        for (Node document : documents) {
            if (document instanceof Items || document instanceof Text) {
                throw Mistakes.refusal(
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
    private List<Field> topFields(Node document) {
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

    private static Field top(Node document) {
        return new Field(new Text("beacon", Style.PLAIN, document.source()), document);
    }

    /** Whether this is what is left of a file that was cut off at its start. */
    private static boolean isBareRoutes(Field field) {
        Node value = field.value();
        return Key.of(field.name()) == Key.ROUTES
                && (Values.isNothing(value)
                        || (value instanceof Items list
                                && !list.items().isEmpty()
                                && list.items().stream().allMatch(Values::isNothing)));
    }

    private static InvalidRoutesException empty(Source source) {
        return Mistakes.refusal(source, "This route file is empty.", "If it is meant to be, write 'routes: []' in it.");
    }

    void read(Map<Key, Field> sections) {
        sections.forEach((key, field) -> mistakes.attempt(() -> {
            switch (key) {
                case ROUTES -> declarations.addAll(entries.read(field));
                case PATTERNS -> define(field, values::text, RouterDsl::pattern);
                case TYPES -> define(field, values::text, RouterDsl::type);
                case MIDDLEWARE ->
                    define(field, options::middleware, (router, name, all) -> router.middleware(name, all.toArray()));
                case GLOBALS -> {
                    Consumer<ScopeSpec> globals = options.ofScope(values.keyed(field, Kind.GLOBAL_OPTIONS));
                    declarations.add(
                            router -> globals.accept(router.at(field.source()).globals()));
                }
                default -> {
                    // 'files' says where to read more, and declares nothing.
                }
            }
        }));
    }

    private <V> void define(Field section, Function<Field, V> reader, Definition<V> definition) {
        Consumer<RouterDsl> definitions = options.each(section, field -> {
            V value = reader.apply(field);
            return router -> definition.define(router.at(field.source()), field.name(), value);
        });
        declarations.add(definitions::accept);
    }

    /** Declares what it can, so that the compiler's findings join the report, and then throws the mistakes. */
    void declare(RouterDsl router) {
        if (!entries.hasTooManyRoutes()) {
            EntryReader.all(declarations).define(router);
        }
        mistakes.throwIfAny();
    }

    private interface Definition<V> {

        void define(RouterDsl router, String name, V value);
    }
}
