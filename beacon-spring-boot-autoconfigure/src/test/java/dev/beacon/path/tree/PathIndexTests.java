package dev.beacon.path.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

class PathIndexTests {

    private static final List<String> PATTERNS = paths(
            List.of("a", "B", "é", "", "*", "?", "a*", "***", "{x#}", "{x#:\\d*}", "{x#}.{y#}"), "/**", "/{*rest}");

    private final PathIndex<String> index = indexOf(PATTERNS);

    @Test
    void findsEveryPatternThatSpringMatches() {
        PathPatternParser parser = new PathPatternParser();
        parser.setCaseSensitive(false);
        List<PathPattern> parsed = PATTERNS.stream().map(parser::parse).toList();
        for (String request : paths(List.of("a", "b", "", "1.2", "%C3%89", "a;v=1", ";v=1", "..", "a%2Fb"))) {
            PathContainer path = PathContainer.parsePath(request);
            List<String> matching = parsed.stream()
                    .filter(pattern -> pattern.matches(path))
                    .map(PathPattern::getPatternString)
                    .toList();
            assertThat(matching)
                    .as(request)
                    .isNotEmpty()
                    .isSubsetOf(index.candidates(path).values());
        }
    }

    @Test
    void anEmptyPathFindsTheAntPatternsThatFitTheRoot() {
        // For the bare context path, Ant patterns are matched against "/".
        PathIndex<String> few = indexOf(List.of("/", "/*", "/a"));

        assertThat(few.candidates(PathContainer.parsePath("")).values()).containsExactly("/", "/*");
    }

    @Test
    void whereLiteralsMatchedSpringTakesEveryPlainPattern() {
        // The index files b with B, and an with c0.
        PathIndex<String> plain = indexOf(paths(List.of("a", "b", "B", "an", "{x#}")).stream()
                .filter(pattern -> !pattern.isEmpty() && !pattern.endsWith("/"))
                .toList());
        List<String> exact = new ArrayList<>();
        for (String request : paths(List.of("a", "A", "b", "an", "c0", "7", "", "%61", "a;v=1", ";v=1"))) {
            PathContainer path = PathContainer.parsePath(request);
            PathIndex.Candidates<String> found = plain.candidates(path);
            if (found.literalsMatched()) {
                exact.add(request);
                assertThat(found.values())
                        .as(request)
                        .allMatch(pattern ->
                                PathPatternParser.defaultInstance.parse(pattern).matches(path));
            }
        }
        assertThat(exact).contains("/a/7", "/an", "/%61/a;v=1").doesNotContain("/c0", "/b");
    }

    @Test
    void findsEveryPathThatMayOverlap() {
        List<PathForm> forms = PATTERNS.stream().map(PathIndexTests::form).toList();
        for (PathForm form : forms) {
            List<String> expected = new ArrayList<>();
            for (int i = 0; i < forms.size(); i++) {
                if (form.mayOverlap(forms.get(i))) {
                    expected.add(PATTERNS.get(i));
                }
            }
            assertThat(index.overlapping(form)).as("%s", form).isEqualTo(expected);
        }
    }

    @Test
    void leavesOutOtherLiteralsAndLengthsAndKeepsTheOrder() {
        PathIndex<String> few = indexOf(List.of("/users/{id}", "/users", "/pens/{id}", "/users/new", "/users/**"));
        assertThat(few.candidates(PathContainer.parsePath("/users/new")).values())
                .containsExactly("/users/{id}", "/users/new", "/users/**");
        assertThat(few.candidates(PathContainer.parsePath("/other")).values()).isEmpty();
    }

    private static PathIndex<String> indexOf(List<String> patterns) {
        PathIndex<String> index = new PathIndex<>();
        patterns.forEach(pattern -> index.add(form(pattern), pattern));
        return index;
    }

    private static PathForm form(String pattern) {
        return SpringPath.parse(pattern).form();
    }

    /** Every path of up to two segments, alone, with a trailing slash and with each ending. */
    private static List<String> paths(List<String> segments, String... endings) {
        List<String> stems = new ArrayList<>(List.of(""));
        for (String first : segments) {
            stems.add("/" + first.replace('#', '1'));
            segments.forEach(second -> stems.add("/" + first.replace('#', '1') + "/" + second.replace('#', '2')));
        }
        List<String> paths = new ArrayList<>(stems);
        for (String stem : stems) {
            paths.add(stem + "/");
            List.of(endings).forEach(ending -> paths.add(stem + ending));
        }
        return paths;
    }
}
