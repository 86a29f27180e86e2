package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Patterns that Spring takes are mounted, also those that nobody could write as a route. */
class OddPatternsTests {

    @AutoClose
    static final TestApp spring = TestApp.with(Odd.class).start();

    @AutoClose
    static final TestApp mounted = TestApp.with(Odd.class)
            .routes(router -> router.mount(Odd.class).withAuth(request -> {
                request.servletResponse().setHeader("Checked", "yes");
                return true;
            }))
            .start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/a//b",
                "/b/./c",
                "/c/xy7",
                "/d/1",
                "/e/a%20b",
                "/f/x",
                "/g/ab",
                "/h/caf%C3%A9",
                "/j/aa",
                "/k/a/b/end",
                "/l/x/y",
                "/m/a:b",
                "/n/~x",
                "/o/ab",
                "/p/%23",
                "/q/A",
                "/r/x",
                "//s",
                "/t/x.y",
                "/u/7",
                "/v/a+b",
                "/w/%20"
            })
    void answersAsUnderSpring(String path) {
        assertThat(spring.get(path).status()).isEqualTo(200);
        assertThat(mounted.get(path).body()).isEqualTo(spring.get(path).body());
        assertThat(mounted.get(path).header("Checked")).isEqualTo("yes");
    }

    @RestController
    static class Odd {

        @GetMapping({
            "/a//b", "/b/./c", "/c/{x:[a-z]+}{y:\\d}", "/d/{user-id}", "/e/a b", "/f/{größe}", "/g/??", "/h/café",
            "/j/{x:(?:a)(?=a).}", "/**/end", "/l/{_1}/*", "/m/a:b", "/n/~x", "/o/*?", "/p/#", "/q/{x:(?i)a}",
            "/r/{x:^x$}", "//s", "/t/*.*", "/u/{x:\\d{1,2000}}", "/v/a+b", "/w/ "
        })
        String variables(@PathVariable Map<String, String> variables) {
            return new TreeMap<>(variables).toString();
        }
    }
}
