package dev.beacon.path.tree;

import static dev.beacon.path.tree.Trees.get;
import static dev.beacon.path.tree.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths of 8 KB that would take a backtracking matcher years, or its stack. The time limit only ends a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostilePathTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /:a-:b-:c-:d.:e  -  x  NOT_FOUND
            /:a-:b-:c-:d-{e:int}  -  x  CONSTRAINT
            /{a:(a+)+b}  a  c  CONSTRAINT
            /{a:(a|b)*}  ab  a  hit
            /{a:slug}  a-  a  hit
            /*a/x/:b  x/  y  hit
            /*a/x/:b  %78/  x/y/z  NOT_FOUND
            /**  a/  ..  MALFORMED
            ~/(.+/)*(.+/)*x  a/  y  NOT_FOUND
            /{a:(?!new$).+}  a  a  hit
            /{a:(?=a)(.*a){12}b}  a  c  TOO_COSTLY
            /{a:(?=a)(a|bc)*}  a  a  TOO_COSTLY
            /:a-:b-{c:(?=1)\\d+}  -  x  TOO_COSTLY
            """)
    void isAnswered(String route, String unit, String end, String answer) {
        RouteTree<String> tree = tree(route);
        String path = "/" + unit.repeat(8_000 / unit.length()) + end;
        assertThat(get(tree, path)).startsWith(answer.equals("hit") ? route : answer);
        assertThat(tree.explain("GET", "", 80, path, 0)).hasSizeLessThan(2);
    }

    @Test
    void noOtherRouteIsTriedOnceTheBudgetIsSpent() {
        RouteTree<String> tree = tree("/{a:(?=a)(.*a){12}b}", "/:other");
        String path = "/" + "a".repeat(100);
        assertThat(get(tree, path)).isEqualTo("TOO_COSTLY");
        assertThat(tree.findAll("GET", "", 80, path, 0)).isNull();
        assertThat(get(tree, "/b")).isEqualTo("/:other {other=b}");
    }

    @Test
    void oneBudgetCoversAllTheConstraintsOfALookUp() {
        String[] routes =
                IntStream.range(0, 200).mapToObj("/{a:(?=a)a+%d}"::formatted).toArray(String[]::new);
        String path = "/" + "a".repeat(8_000);
        assertThat(get(tree(routes[0]), path)).isEqualTo("CONSTRAINT");
        assertThat(get(tree(routes), path)).isEqualTo("TOO_COSTLY");
    }
}
