package dev.beacon.declare.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.table.LiveTable;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class YamlConditionsTests {

    @AutoClose
    static final TestApp app = TestApp.with()
            .properties("spring.mvc.apiversion.use.header=API-Version")
            .routes(router -> router.redirect("/java", "/").withQuery("filter=a=1,b=2"))
            .routeFile("routes: []")
            .start();

    private static void load(String option) {
        app.reload("routes:\n  - get: /books\n    " + option + "\n    view: books\n    name: books\n");
    }

    private static RouteExporter.Export export() {
        return RouteExporter.export(app.context().getBean(LiveTable.class).current());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query: ["sort=name,asc"]         | sort=name,asc
            query: [tag, "sort!=a,b,c"]      | tag sort!=a,b,c
            query: [tag, "!draft"]           | tag !draft
            query: ["a=1,b=2"]               | a=1 b=2
            query: ["a=1, b"]                | a=1 b
            query: ["a=1,!b"]                | a=1 !b
            query: ["a,b"]                   | a b
            query: type=book,featured        | type=book featured
            query: tag, !draft               | tag !draft
            query: team=R&D                  | team=R&D
            """)
    void aCommaPartsConditionsExceptInTheValueOfAListItem(String option, String conditions) {
        load(option);
        List<String> read = app.router().getRoute("books").getQuery();
        app.reload(export().yaml());

        assertThat(read).containsExactly(conditions.split(" "));
        assertThat(app.router().getRoute("books").getQuery()).isEqualTo(read);
    }

    @Test
    void soItDoesForHeaders() {
        load("headers: ['X-Modes=a,b']");

        assertThat(app.router().getRoute("books").getHeaders()).containsExactly("X-Modes=a,b");
    }

    @Test
    void theExportLeavesOutAConditionThatWouldBeSplit() {
        assertThat(export().leftOut())
                .singleElement()
                .asString()
                .contains("would split its condition 'filter=a=1,b=2'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            query: a=1&b=2            | :2: 'a=1&b=2' is a query string
            query: a&b                | :2: 'a&b' is a query string
            query: '?tag'             | :2: '?tag' is a query string
            query: ['year: 2024']     | :2: 'year: 2024' is not a condition
            version: '>=2'            | :2: '>=2' is not an API version
            version: ^2.1             | :2: '^2.1' is not an API version
            query: [tag, !draft]      | :3: YAML reads '!draft' as a tag
            query: ['a=1', !draft]    | :3: YAML reads '!draft' as a tag
            query: [!draft]           | :3: YAML reads '!draft' as a tag
            query: [!draft, tag]      | :3: YAML reads '!draft,' as a tag
            """)
    void whatCouldNeverFitIsRefusedAtItsLine(String option, String message) {
        assertThatThrownBy(() -> load(option)).hasMessageContaining(message);
    }
}
