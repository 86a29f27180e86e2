package dev.beacon.serve.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The check of a mounted method gets path values as that method does, in place or moved. */
class MountedValuesTests {

    private static final List<String> seen = new CopyOnWriteArrayList<>();

    private static TestApp app;

    @BeforeAll
    static void start() {
        String check = Rules.class.getName() + "::allows";
        app = TestApp.with(Files.class)
                .routes(router -> {
                    router.mount(Files.class).withAuth(check);
                    router.group("/moved", in -> in.mount(Files.class)).withAuth(check);
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /one/a,b      | a,b as 2: [a, b]
            /one/a%20b    | a b as 1: [a b]
            /one/a;x=1    | a as 1: [a]
            """)
    void theyAgree(String path, String expected) {
        for (String prefix : List.of("", "/moved")) {
            seen.clear();
            assertThat(app.get(prefix + path).status()).as(prefix).isEqualTo(200);
            assertThat(seen).as(prefix).containsExactly(expected, expected);
        }
    }

    private static boolean note(String text, List<String> items) {
        return seen.add("%s as %d: %s".formatted(text, items.size(), items).strip());
    }

    static class Rules {

        boolean allows(String p, @PathVariable("p") List<String> items) {
            return note(p, items);
        }
    }

    @RestController
    static class Files {

        @GetMapping("/one/{p}")
        boolean show(@PathVariable String p, @PathVariable("p") List<String> items) {
            return note(p, items);
        }
    }
}
