package dev.beacon.path;

import static dev.beacon.path.Patterns.marked;
import static dev.beacon.path.Patterns.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathTextTests {

    @ParameterizedTest
    @CsvSource(textBlock = """
            /,            /,                /
            '',           about,            /about
            /api/,        /,                /api
            /api/,        //users/,         /api/users/
            api,          v1,               /api/v1
            /api,         (/:locale)/about, /api(/:locale)/about
            /api,         (.:format),       /api(.:format)
            /,            (.:format),       /(.:format)
            (/:locale),   /,                (/:locale)
            (/:locale),   about,            (/:locale)/about
            /docs/:v/,    ~/(?<page>.+),    /docs/:v~/(?<page>.+)
            /,            ~/a,              ~/a
            """)
    void joinsWithOneSlash(String prefix, String path, String joined) {
        assertThat(PathText.ROOT.join(prefix).join(path)).hasToString(joined);
    }

    @Test
    void appendsTextAsItIs() {
        assertThat(PathText.ROOT.join("the").append("page").append(".html")).hasToString("/thepage.html");
        assertThat(PathText.ROOT.append(".html")).hasToString("/.html");
        assertThat(PathText.ROOT.append("(/:page)")).hasToString("(/:page)");
    }

    @Test
    void nothingFollowsARegex() {
        PathText regex = PathText.ROOT.join("/a").join("~/b+");
        assertThat(marked(mistakeOf(() -> regex.join("/c")))).isEqualTo("/a▸~/b+");
        assertThat(mistakeOf(() -> regex.append(".json"))).hasMessageStartingWith("Nothing can be added");
    }

    @ParameterizedTest
    @ValueSource(strings = {":id", "(a)*{b}", "~x", "100%", "a?b", "[a|b]", "^\\d", "a\tb", "é;#"})
    void escapedTextStandsForItself(String literal) {
        assertThat(Patterns.parse(PathText.escape(literal)).forms().get(0).segments())
                .singleElement()
                .matches(segment -> segment.type() == Segment.Type.LITERAL)
                .extracting(Segment::text)
                .isEqualTo(literal);
    }
}
