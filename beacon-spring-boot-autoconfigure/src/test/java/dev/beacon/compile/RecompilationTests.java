package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one compilation hands on to the next. */
class RecompilationTests {

    private static final String THROTTLED = """
              - {get: /own, to: "Page::show", middleware: "throttle:1/1h"}
              - group: /shop
                middleware: throttle:1/1h
                routes: [{get: /a, to: "Page::show"}, {get: /b, to: "Page::show"}]
              - group: /shop
                middleware: throttle:1/1h
                routes: [{get: /c, to: "Page::show"}]
              - group: /outer
                middleware: throttle:1/1h
                routes: [{get: /d, to: "Page::show", middleware: log}]
            """;

    private static final String OTHERS = """
              - {get: /new, to: "Page::show", middleware: "throttle:1/1h"}
              - group: /other
                middleware: throttle:1/1h
                routes: [{get: /e, to: "Page::show"}]
              - group: /another
                middleware: throttle:1/1h
                routes: [{get: /f, to: "Page::show", middleware: log}]
            """;

    @TempDir
    Path folder;

    static class Page {
        public String show() {
            return "ok";
        }
    }

    private TestApp start(String routes) throws IOException {
        Files.setLastModifiedTime(write(routes), FileTime.fromMillis(0));
        return TestApp.with(Page.class)
                .properties("beacon.files=optional:file:" + folder.resolve("routes.yml"))
                .start();
    }

    private Path write(String routes) throws IOException {
        return Files.writeString(folder.resolve("routes.yml"), "routes:\n" + routes);
    }

    private static Stream<Integer> statuses(TestApp app, String... paths) {
        return Stream.of(paths).map(path -> app.get(path).status());
    }

    @Test
    void eachPlaceKeepsItsThrottleWhenOthersAreAddedBeforeIt() throws IOException {
        try (TestApp app = start(THROTTLED)) {
            assertThat(statuses(app, "/own", "/shop/a", "/shop/b", "/shop/c", "/outer/d"))
                    .containsExactly(200, 200, 429, 200, 200);

            write(OTHERS + THROTTLED.replace("/a,", "/renamed,"));
            app.router().reload();

            assertThat(statuses(app, "/own", "/shop/renamed", "/shop/c", "/outer/d"))
                    .containsOnly(429);
            assertThat(statuses(app, "/new", "/other/e", "/another/f")).containsOnly(200);
        }
    }

    @Test
    void aReloadIsHeldAgainstWhatWasServed() throws IOException {
        try (TestApp app = start("  - {get: /a, to: 'Page::show', auth: true}")) {
            write("  - {get: /a, to: 'Page::show'}");
            assertThatThrownBy(app.router()::reload).hasMessageContaining("would serve '/a' with no check");

            Files.delete(folder.resolve("routes.yml"));
            assertThatThrownBy(app.router()::reload).hasMessageContaining("is gone.");
        }
    }
}
