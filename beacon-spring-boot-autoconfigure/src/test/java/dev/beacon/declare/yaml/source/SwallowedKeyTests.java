package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Route;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** YAML joins an indented line to the unquoted value above it, unless the line holds a colon and a space. */
class SwallowedKeyTests {

    private static final String ROUTE = "routes:\n  - get: /a\n    view: a\n    ";

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            name: a            => auth:true
            name: a            => Secure:true
            name: a            => auth = true
            name: a            => auth true
            name: a            => auth：true
            name: a            => middleware:auth
            name: a            => - get:/b
            name:              => auth:true
            namespace: com.app => auth:hasRole('A')
            middleware: log    => auth:true
            """)
    void refusesAKeyInsideTheValueAbove(String option, String line) {
        assertThat(mistakes(() -> load(ROUTE + option + "\n      " + line + "\n")))
                .singleElement()
                .asString()
                .startsWith("routes.yml:5: YAML reads ")
                .contains(line, "as part of the value above it");
    }

    @Test
    void refusesItInApplicationYml() {
        String yaml = "beacon:\n" + (ROUTE + "name: a\n      auth:true").indent(2);

        assertThat(TestApp.with().yaml(yaml).failure())
                .hasMessageContaining("application.yml:6: YAML reads 'auth:true'");
    }

    @Test
    void takesValuesThatAreMeantToSpanLines() {
        Route route = load(ROUTE + """
                        name: "a
                              auth:true"
                            middleware: log,
                              audit
                            attributes:
                              text: the way
                                to go is at
                                https://example.com
                              view:
                                view:compact
                        """).getRoutes().get(0);

        assertThat(route.getName()).isEqualTo("a auth:true");
        assertThat(route.getMiddleware()).containsExactly("log", "audit");
        assertThat(route.getAttributes())
                .containsEntry("text", "the way to go is at https://example.com")
                .containsEntry("view", "view:compact");
    }

    @Test
    void takesProseUnderTheUsersOwnKeysUnlessItLooksLikeAGuard() {
        String summary = ROUTE + "attributes:\n      summary: For less, pass\n        ";

        assertThat(load(summary + "view=compact").getRoutes().get(0).getAttributes())
                .containsEntry("summary", "For less, pass view=compact");
        assertThat(mistakes(() -> load(summary + "auth:true")))
                .singleElement()
                .asString()
                .startsWith("routes.yml:6: YAML reads 'auth:true'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"profile: ! [prod]", "where: ! {id: int}"})
    void refusesANegationThatYamlWouldDrop(String option) {
        assertThat(mistakes(() -> load(ROUTE + option)))
                .singleElement()
                .asString()
                .startsWith("routes.yml:4: YAML reads '!' as a tag");
    }

    @Test
    void passesStraySignsWhereNothingReadsThem() {
        assertThat(load("x-note: [*draft, ! a, !!java.io.File b]\n" + ROUTE).getRoutes())
                .hasSize(1);
    }
}
