package dev.beacon.declare.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterError;
import dev.beacon.table.Option;
import dev.beacon.table.Option.Form;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Generates the JSON Schema of route files from the tables of options and entries, and holds the shipped copy to it. */
class RouteSchemaTests {

    private static final Path SHIPPED = Path.of("src/main/resources/META-INF/beacon/routes.schema.json");
    private static final Path GENERATED = Path.of("target/routes.schema.json");
    private static final JsonMapper JSON = JsonMapper.builder().build();
    private static final String ENTRY_PROPERTIES = "/definitions/entry/properties";

    private static final Map<Form<?>, String> DEFINITIONS = Map.of(
            Form.TEXT, "text",
            Form.FLAG, "flag",
            Form.MARK, "flag",
            Form.WORDS, "someTexts",
            Form.MORE_WORDS, "someTexts",
            Form.TEXT_BY_NAME, "valuesByName");

    @Test
    void theShippedSchemaIsTheGeneratedOne() throws IOException {
        ObjectNode schema = generate();
        Files.writeString(GENERATED, schema.toPrettyString() + "\n");

        assertThat(JSON.readTree(Files.readString(SHIPPED)))
                .withFailMessage("The schema is out of date. In this module, run: cp %s %s", GENERATED, SHIPPED)
                .isEqualTo(schema);
    }

    private static ObjectNode generate() throws IOException {
        String template = new ClassPathResource("yaml/schema-template.yml").getContentAsString(StandardCharsets.UTF_8);
        ObjectNode schema = JSON.valueToTree(new Yaml().<Object>load(template));
        describeKeys(schema.withObject(ENTRY_PROPERTIES));
        ArrayNode kinds = schema.withArray("/definitions/entry/then/oneOf");
        Stream.of(EntryKind.values()).forEach(kind -> describe(kind, kinds.addObject()));
        refer(schema.withObject("/definitions/action"), EntryKind.ACTION_KEYS, ENTRY_PROPERTIES);
        refer(schema.withObject("/properties/globals"), EntryKind.GLOBAL_KEYS, ENTRY_PROPERTIES);
        refer(schema.withObject("/properties/beacon"), DocumentReader.FILE_KEYS, "/properties");
        return schema;
    }

    private static void describeKeys(ObjectNode keys) {
        for (Option<?> option : Option.all()) {
            ObjectNode key = keys.withObjectProperty(option.key()).put("description", option.description());
            if (DEFINITIONS.containsKey(option.form())) {
                define(key, DEFINITIONS.get(option.form()));
            }
        }
        keys.valueStream().filter(key -> key.size() == 1).forEach(key -> define((ObjectNode) key, "text"));
        keys.withObject("/error/anyOf/0").set("enum", JSON.valueToTree(RouterError.values()));
    }

    /** In an {@code allOf}, since draft 7 ignores a description that stands beside a {@code $ref}. */
    private static void define(ObjectNode key, String definition) {
        key.putArray("allOf").addObject().put("$ref", "#/definitions/" + definition);
    }

    private static void describe(EntryKind kind, ObjectNode entry) {
        List<Key> declaring = Key.all().stream()
                .filter(key -> EntryKind.declaredBy(key) == kind)
                .toList();
        ArrayNode needs = entry.putArray("allOf");
        requireOne(needs, declaring);
        requireOne(needs, kind.targets());
        ArrayNode names = entry.putObject("propertyNames").putArray("enum");
        Stream.concat(declaring.stream(), kind.options().stream()).forEach(key -> names.add(key.toString()));
    }

    private static void requireOne(ArrayNode needs, List<Key> keys) {
        if (!keys.isEmpty()) {
            ArrayNode choices = keys.size() == 1 ? needs : needs.addObject().putArray("oneOf");
            keys.forEach(key -> choices.addObject().putArray("required").add(key.toString()));
        }
    }

    private static void refer(ObjectNode map, Collection<Key> keys, String pointer) {
        ObjectNode properties = map.putObject("properties");
        keys.stream()
                .sorted()
                .forEach(key -> properties.putObject(key.toString()).put("$ref", "#" + pointer + "/" + key));
    }
}
