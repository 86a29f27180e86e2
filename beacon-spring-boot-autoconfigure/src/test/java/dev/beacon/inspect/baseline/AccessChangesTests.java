package dev.beacon.inspect.baseline;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.explain.TableRouter;
import dev.beacon.test.TestRouter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessChangesTests {

    @TempDir
    Path folder;

    /** A route is its methods, its path and perhaps a check; a plus stands between routes. */
    @ParameterizedTest
    @CsvSource(delimiterString = " > ", quoteCharacter = '"', textBlock = """
            GET /a hasRole('A')          > GET /a                                      > Opened       > true
            GET /a                       > GET /a + GET /b                             > Opened       > true
            GET /a                       > GET /a + GET /b @guard.allows()             > Opened       > true
            GET /a                       > GET|POST /a                                 > Opened       > true
            GET /a hasRole('A')          > GET /a isAuthenticated()                    > Wider        > true
            GET /a denyAll               > GET /a hasRole('A')                         > Wider        > true
            GET /a hasRole('A')          > GET /a hasRole('B')                         > Rule changed > true
            GET /a isAnonymous()         > GET /a isAuthenticated()                    > Rule changed > true
            GET /a                       > GET /a @guard.allows()                      > Rule changed > true
            GET /a                       > GET /a + GET /b isAuthenticated()           > Added        > false
            GET /a                       > GET /a isAuthenticated()                    > Narrower     > false
            GET /a isAuthenticated()     > GET /a hasRole('A')                         > Narrower     > false
            GET /a hasRole('A')          > GET /a denyAll                              > Narrower     > false
            GET|POST /a                  > GET /a                                      > Narrower     > false
            * /a                         > GET /a                                      > Narrower     > false
            GET /a + GET /b              > GET /a                                      > Removed      > false
            GET /:x + GET /a hasRole('A')  > GET /:x                                   > Opened       > true
            GET /:x + POST /a hasRole('A') > GET /:x                                   > Removed      > false
            GET /:x hasRole('A')         > GET /:x hasRole('A') + GET /a isAuthenticated() > Wider    > true
            GET /a hasRole('A')          > GET /a hasRole('A') + GET /:x isAuthenticated() > Added    > false
            GET /:x hasRole('A')         > GET /:y isAuthenticated()                   > Wider        > true
            GET /a hasRole('A')          > GET /:x isAuthenticated()                   > Wider        > true
            GET /a hasRole('A')          > GET /:x hasRole('A')                        > Added        > false
            """)
    void tellsWhatAChangeMeans(String before, String now, String gravest, boolean mayLetMoreIn) throws IOException {
        AccessChanges changes = new AccessChanges(baselineOf(routes(before)), report(routes(now)), List.of());

        assertThat(changes.markdown().lines().filter(line -> line.startsWith("### ")))
                .first()
                .isEqualTo("### " + gravest);
        assertThat(changes.mayLetMoreIn()).isEqualTo(mayLetMoreIn);
    }

    @Test
    void listsTheGravestFirst() throws IOException {
        Path file = baselineOf(routes("GET /a + GET /b + GET|PUT /c + GET /files/:name + GET /files/key hasRole('A')"));

        AccessChanges changes = new AccessChanges(
                file,
                report(routes("GET /b hasRole('B') + GET /c + GET /d isAuthenticated() + GET /files/:name")),
                List.of());

        assertThat(changes.markdown()).isEqualTo("""
                ## More callers may get in

                ### Opened

                - `GET /files/:name` may get the requests of `GET /files/key`
                  - before: **restricted**, by `auth: hasRole('A')`
                  - now: **anyone**, by no rule

                ### Added

                - `GET /d` is new: **signed in**, by `auth: isAuthenticated()`

                ### Narrower

                - `GET /b`
                  - before: **anyone**, by no rule
                  - now: **restricted**, by `auth: hasRole('B')`
                - `GET /c`, which was `GET|PUT /c`

                ### Removed

                - `GET /a` was **anyone**, by no rule
                """);
    }

    @Test
    void namesOnceAnEndpointThatReplacesAnother() throws IOException {
        Path file = baselineOf(routes("GET /:x hasRole('A')"));

        assertThat(new AccessChanges(file, report(routes("GET /:y isAuthenticated()")), List.of()).markdown())
                .containsOnlyOnce("`GET /:y` may get the requests of `GET /:x`");
    }

    @Test
    void aRefactoringChangesNothing() throws IOException {
        Path file = baselineOf(router -> router.get("/a", "Old::a").match(List.of("PUT", "GET"), "/b", "Old::b"));

        assertThat(TestRouter.of(router -> router.match(List.of("GET", "PUT"), "/b", "New::two")
                        .withName("two")
                        .get("/a", "New::one")))
                .matchesBaseline(file);
    }

    @Test
    void aChangedMeaningIsGraveAndAnotherProfileIsNamed() throws IOException {
        Routes routes = routes("GET /a hasRole('A')");
        Path file = baselineOf(routes);
        String text = Files.readString(file);

        Files.writeString(file, text.replaceFirst("\n", "\nprofile: prod\n"));
        AccessChanges profile = new AccessChanges(file, report(routes), List.of("dev"));
        assertThat(profile.markdown()).contains("profiles are `dev`, but the baseline was written with `prod`");
        assertThat(profile.isEmpty() || profile.mayLetMoreIn()).isFalse();

        Files.writeString(file, text.replaceFirst("\n", "\nmeaning: role hierarchy: A > B\n"));
        AccessChanges meaning = new AccessChanges(file, report(routes), List.of());
        assertThat(meaning.markdown()).contains("before: `role hierarchy: A > B`");
        assertThat(meaning.mayLetMoreIn()).isTrue();
    }

    @Test
    void keepsOddTextInItsFieldAndInItsCodeSpan() throws IOException {
        Routes odd =
                router -> router.get("/gâteau", "Cakes::show").withAuth("hasRole('`` | <img src=x> @team \u2028end`')");
        Path file = baselineOf(odd);

        assertThat(Files.readString(file)).isASCII().hasLineCount(3);
        assertThat(TestRouter.of(odd)).matchesBaseline(file);
        assertThat(new AccessChanges(file, report(router -> {}), List.of()).markdown())
                .contains("- `GET /g\\u00E2teau` was **restricted**, by"
                        + " ``` auth: hasRole('`` \\u007C <img src=x> @team \\u2028end`') ```\n");
    }

    @Test
    void theAssertionNamesTheTestsConfigurationAndOffersAFileThatMatches() throws IOException {
        Path file = baselineOf(routes("GET /a + GET /management"));
        Router router = TestRouter.of(routes("GET /a"));

        Throwable failure = catchThrowable(() -> assertThat(router).matchesBaseline(file));

        assertThat(failure).hasMessageContainingAll("`GET /management` was", "the test's own configuration");
        assertThat(router).matchesBaseline(Path.of(failure.getMessage().replaceFirst("(?s).*copy (.*) to .*", "$1")));
        assertThatThrownBy(() -> assertThat(TestRouter.of(routes("GET /a + GET /management + GET /new")))
                        .matchesBaseline(file))
                .hasMessageContaining("`GET /new` is new")
                .hasMessageNotContaining("configuration");
        assertThatThrownBy(() -> assertThat(router).matchesBaseline(folder.resolve("none")))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("does not exist");
    }

    private static Routes routes(String text) {
        return router -> {
            for (String route : text.split(" \\+ ", -1)) {
                String[] parts = route.split(" ", 3);
                var declared = router.match(List.of(parts[0].split("\\|")), parts[1], "Pages::show");
                if (parts.length > 2) {
                    declared.withAuth(parts[2]);
                }
            }
        };
    }

    private static AccessReport report(Routes routes) {
        return ((TableRouter) TestRouter.of(routes)).accessReports().current();
    }

    private Path baselineOf(Routes routes) throws IOException {
        return Files.writeString(
                folder.resolve("access.baseline"), AccessChanges.baselineOf(report(routes), List.of()));
    }
}
