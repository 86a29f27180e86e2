package dev.beacon.declare.yaml;

import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.Source;
import dev.beacon.declare.yaml.source.Sources;
import dev.beacon.support.Mistakes;
import dev.beacon.test.TestRouter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.core.env.ConfigurableEnvironment;

/** Loads the examples in docs/yaml.md. */
class YamlDocsTests {

    @Test
    void applicationYml() {
        Router router = load(configuration("application.yml"));

        assertThat(router.getRoute("user").getConstraints()).containsEntry("id", "int");
        assertThat(router.go("/people/7").getCallback()).isEqualTo("redirect 301 user");
        assertThat(router.go("/people/7").getMiddleware()).containsExactly("log");
    }

    @Test
    void routeFile() {
        Router router =
                TestRouter.of(root -> root.group(Fixtures.fromText("routes.yml", resource("/yaml/docs/routes.yml")))
                        .withNamespace(PhotoController.class.getPackageName()));

        assertThat(router.getRoute("admin.photos.destroy").getAuth())
                .containsExactly("hasRole('ADMIN')", "hasRole('OWNER')");
        assertThat(router.go("/archive/2024/x").getParams()).containsEntry("page", "1");
        assertThat(router.go("http://acme.example.com/").getCallback()).isEqualTo("view tenant/home");
    }

    @Test
    void anchors() {
        assertThat(load(resource("/yaml/docs/anchors.yml")).getRoutes())
                .hasSize(2)
                .allMatch(route -> route.getAuth().size() == 1);
    }

    @Test
    void reloading() {
        assertThat(mistakes(() -> load(configuration("reload.yml"))))
                .singleElement()
                .asString()
                .startsWith("reload.yml:2: No route file is at 'file:./config/routes/*.yml'.");
    }

    @Test
    void eachQuotingTrapIsRefusedAndItsRemedyIsRead() throws IOException {
        String page = Files.readString(Path.of("../docs/yaml.md"));
        String table = page.substring(page.indexOf("## Quoting"), page.indexOf("## Reloading"));

        assertThat(Pattern.compile("(?m)^\\| `(.+?)` \\|.+\\| `(.+)` \\|$")
                        .matcher(table)
                        .results())
                .hasSize(11)
                .allSatisfy(row -> {
                    assertThat(mistakesIn(row.group(1))).isPositive();
                    assertThat(mistakesIn(row.group(2))).isZero();
                });
    }

    private static int mistakesIn(String option) {
        Mistakes mistakes = new Mistakes();
        String yaml = "routes:\n- get: /:id\n  view: v\n  " + option + "\n";
        mistakes.check(
                new Source("routes.yml", 0),
                () -> new DocumentReader(new Values(Fixtures.environment(), mistakes))
                        .readFile("routes.yml", Sources.parse("routes.yml", yaml)));
        return mistakes.count();
    }

    private static ConfigurableEnvironment configuration(String name) {
        ConfigurableEnvironment environment =
                Fixtures.environment("spring.config.location", "classpath:yaml/docs/" + name);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return environment;
    }
}
