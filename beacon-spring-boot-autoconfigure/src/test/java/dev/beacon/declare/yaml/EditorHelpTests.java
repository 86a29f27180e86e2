package dev.beacon.declare.yaml;

import static dev.beacon.declare.yaml.Fixtures.resource;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.beacon.RouterError;
import dev.beacon.Source;
import dev.beacon.declare.yaml.source.Sources;
import dev.beacon.support.Mistakes;
import dev.beacon.table.Option;
import dev.beacon.table.Option.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the JSON Schema, the configuration metadata and the table of properties to the code. */
class EditorHelpTests {

    private static final JsonMapper JSON = JsonMapper.builder().build();
    private static final String SCHEMA_TEXT = resource("/META-INF/beacon/routes.schema.json");
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SCHEMA_TEXT, InputFormat.JSON);

    private static String field(Key key) {
        return key + ": "
                + switch (key.toString()) {
                    case "routes" -> "[]";
                    case "status" -> "301";
                    case "auth", "allow-credentials", "allow-private-network" -> "true";
                    case "where", "attributes", "patterns", "types" -> "{id: int}";
                    case "action" -> "{show: {auth: true}}";
                    case "globals" -> "{auth: true}";
                    case "error" -> "AUTH_ERROR";
                    case "max-age" -> "30m";
                    case "profile" -> "default";
                    default -> plainValue(key);
                };
    }

    private static String plainValue(Key key) {
        Form<?> form = Option.all().stream()
                .filter(option -> Key.of(option) == key)
                .<Form<?>>map(Option::form)
                .findFirst()
                .orElse(Form.TEXT);
        if (form == Form.FLAG || form == Form.MARK) {
            return "true";
        }
        return form == Form.TEXT_BY_NAME ? "{id: int}" : "text";
    }

    @Test
    void theSchemaTakesTheSameKeysAsTheLoaderInEveryKindOfEntry() {
        for (Key declaring : Key.all()) {
            EntryKind kind = EntryKind.declaredBy(declaring);
            if (kind == null) {
                continue;
            }
            assertAgreement("routes: [{" + field(declaring) + "}]");
            for (Key other : Key.all()) {
                Set<Key> keys = new TreeSet<>(List.of(declaring, other));
                assertAgreement("routes: [{" + fields(keys) + "}]");
                if (keys.addAll(kind.targets().stream().limit(1).toList())) {
                    assertAgreement("routes: [{" + fields(keys) + "}]");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{%s}",
                "beacon: {%s}",
                "globals: {%s}",
                "routes: [{%s}]",
                "routes: [{mount: A, action: {show: {%s}}}]",
                "routes: [{mount: A, cors: {%s}}]",
                "routes: [{mount: A, where: {id: {%s}}}]"
            })
    void theSchemaTakesTheSameKeysAsTheLoaderInEveryOtherPlace(String place) {
        for (Key key : Key.all()) {
            assertAgreement(place.formatted(field(key)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auth: false",
                "auth: ''",
                "auth: null",
                "auth: [A]",
                "auth: hasRole('A')",
                "secure: maybe",
                "secure: '${a:true}'",
                "middleware: [a, b]",
                "middleware: []",
                "middleware: null",
                "only: []",
                "only: [a]",
                "cors: true",
                "cors: [a]",
                "where: {id: [a]}",
                "where: {id: {pattern: a, default: 1}}",
                "defaults: {a: null}",
                "defaults: {a: ''}",
                "attributes: {a: {b: [1]}}",
                "name: ''",
                "name: 404"
            })
    void theSchemaTakesTheSameValuesAsTheLoader(String option) {
        assertAgreement("routes:\n-\n- {}\n- mount: A\n  " + option);
    }

    @Test
    void theSchemaKnowsEachErrorAndDescribesEachKey() {
        JsonNode keys = JSON.readTree(SCHEMA_TEXT).at("/definitions/entry/properties");

        assertThat(keys.at("/error/anyOf/0/enum").valueStream().map(JsonNode::asString))
                .containsExactlyElementsOf(
                        Stream.of(RouterError.values()).map(Enum::name).toList());
        assertThat(keys.valueStream())
                .hasSameSizeAs(EntryKind.ENTRY_KEYS)
                .allMatch(key -> key.path("description").asString().endsWith("."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/yaml/docs/routes.yml", "/yaml/docs/anchors.yml", "/yaml/large.yml"})
    void theSchemaTakesRealFiles(String file) {
        assertThat(SCHEMA.validate(json(resource(file)), InputFormat.JSON)).isEmpty();
    }

    @Test
    void theMetadataAndTheDocsDescribeEveryProperty() throws IOException {
        Map<String, JsonNode> metadata = new TreeMap<>();
        for (JsonNode property : JSON.readTree(resource("/META-INF/spring-configuration-metadata.json"))
                .path("properties")) {
            metadata.put(property.path("name").asString(), property);
        }
        metadata.keySet().removeIf(name -> name.startsWith("management."));
        assertThat(metadata.keySet()).containsExactlyInAnyOrderElementsOf(Sources.knownProperties());
        assertThat(metadata.values())
                .allMatch(property -> property.path("description").asString().endsWith("."));

        Map<String, String> documented = new TreeMap<>();
        Matcher row = Pattern.compile("(?m)^\\| `(beacon\\.[^`]+)` \\|(?: `([^`]+)`)? \\| \\S")
                .matcher(Files.readString(Path.of("../docs/properties.md")));
        while (row.find()) {
            documented.put(row.group(1), Objects.toString(row.group(2), ""));
        }
        Map<String, String> defaults = new TreeMap<>();
        metadata.forEach((name, property) ->
                defaults.put(name, property.path("defaultValue").asString("")));
        assertThat(documented).isEqualTo(defaults);
    }

    @Test
    void theReferenceNamesEveryKey() throws IOException {
        String page = Files.readString(Path.of("../docs/yaml.md"));

        assertThat(Key.all()).allSatisfy(key -> assertThat(page).contains("`" + key + "`"));
    }

    private static String fields(Set<Key> keys) {
        return keys.stream().map(EditorHelpTests::field).collect(Collectors.joining(", "));
    }

    private static void assertAgreement(String yaml) {
        Mistakes mistakes = new Mistakes();
        mistakes.check(
                new Source("routes.yml", 0),
                () -> new DocumentReader(new Values(Fixtures.environment(), mistakes))
                        .readFile("routes.yml", Sources.parse("routes.yml", yaml)));

        assertThat(SCHEMA.validate(json(yaml), InputFormat.JSON).isEmpty())
                .as("whether the schema takes %s", yaml)
                .isEqualTo(mistakes.count() == 0);
    }

    private static String json(String yaml) {
        return JSON.writeValueAsString(new Yaml().load(yaml));
    }
}
