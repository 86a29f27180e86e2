package dev.beacon.path.tree;

import static dev.beacon.path.tree.Trees.describe;
import static dev.beacon.path.tree.Trees.get;
import static dev.beacon.path.tree.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plain path takes the fast way and an encoded one the thorough way. Both must end at the same answer. */
class SpellingTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /x/{*n:int}  /x/1/22  /x/{*n:int} {n=[1, 22]}
            /x/{*n:int}  /x/1/b  CONSTRAINT
            /x/*n  /x/1/  /x/*n {n=[1]}
            /x/*n  /x/1/../2  MALFORMED
            /x/*n  /x/1//2  MALFORMED
            /x/*n/end  /x/end  NOT_FOUND
            /x/*n/end  /x/1/end/  TRAILING_SLASH
            /x/*n/end/  /x/end  NOT_FOUND
            /x/*n/end/  /x/1/end  TRAILING_SLASH
            /x/*n/:a/:b  /x/1/2  NOT_FOUND
            /x/:a  /x/  NOT_FOUND
            /x/{a:int}  /x/  NOT_FOUND
            /x/a  /x/b/../a  MALFORMED
            /x/a  /x/b//a  MALFORMED
            ~/x/.+  /x/a/../b  MALFORMED
            ~/x/\\d+  /x/1/  TRAILING_SLASH
            """)
    void bothSpellingsGetOneAnswer(String route, String path, String answer) {
        RouteTree<String> tree = tree(route);

        assertThat(get(tree, path)).startsWith(answer);
        assertThat(get(tree, path.replace("/x", "/%78"))).startsWith(answer);
    }

    /** Browsers read a backslash as a slash and skip tabs, so either could start the address of another host. */
    @Test
    void aRedirectToTheOtherSpellingStaysOnThisHost() {
        Router router = TestRouter.of(routes -> routes.get("/:a(/:b)", "A::a"));

        assertThat(router.go("GET", "/\\other.test/").getRedirect()).isEqualTo("/%5Cother.test");
        assertThat(router.go("GET", "/\t/other.test/").getRedirect()).isEqualTo("/%09/other.test");
    }

    @Test
    void aLabelThatFailsItsConstraintIsANearMiss() {
        RouteTree<String> tree = tree("{n:int}.example.com /x");

        assertThat(describe(tree.find("GET", "www.example.com", 80, "/x", 0))).isEqualTo("CONSTRAINT");
    }

    @Test
    void headGoesToTheFirstRouteThatTakesIt() {
        RouteTree<String> tree = tree("GET /x/:a", "GET,POST /x/:b");

        assertThat(describe(tree.find("HEAD", "", 80, "/x/1", 0))).isEqualTo("GET /x/:a {a=1}");
    }

    @Test
    void eachLookUpHasItsOwnStepBudget() {
        RouteTree<String> tree = tree("/{a:(?=a)(.*a){12}b}", "/x/{b:(?=b).+}");

        assertThat(get(tree, "/" + "a".repeat(100))).isEqualTo("TOO_COSTLY");
        assertThat(get(tree, "/x/b")).endsWith("{b=b}");
    }

    @Test
    void onlyATreeWithADomainReadsTheHost() {
        assertThat(tree("/x").hasDomains()).isFalse();
        assertThat(tree("/x", "example.com /x").hasDomains()).isTrue();
    }
}
