package dev.beacon.path;

import static dev.beacon.path.Patterns.parse;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes, overlaps and specificity, within Beacon's syntax and between it and Spring's. */
class PathComparisonTests {

    @Test
    void aShapeHasNoNamesAndNoConstraints() {
        assertThat(parse("a.example /pens/{id:int}(.:format)").shapes())
                .containsExactly("a.example /pens/{}.{}", "a.example /pens/{}");
        assertThat(parse("/pens/:id").shapes()).isEqualTo(parse("/pens/{penId}").shapes());
        assertThat(parse("~/\\d{2}").shapes()).isNotEqualTo(parse("~/\\d{4}").shapes());
    }

    @ParameterizedTest
    @CsvSource({
        "/a/:x, /:y/b, true",
        "/a/b, /a/c, false",
        "/a, /a/:x, false",
        "/a, /a/**, true",
        "/a, /a/b/**, false",
        "/a/b/c, /a~/.+, true",
        "/a(/b), /a/b, true"
    })
    void onlyLiteralsAndLengthsRuleOutAnOverlap(String one, String other, boolean expected) {
        assertThat(parse(one).mayOverlap(parse(other))).isEqualTo(expected);
        assertThat(parse(other).mayOverlap(parse(one))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /users/{id:\\d+}  /users/{id:\\d+}  /users/{n:number}
            /files/{name:.+}  /files/{name}  /files/:file
            /a/*/{*rest}  /a/{_1}/{*rest}  /a/:x/**
            /{name}.{ext}/  /{name:.{0,}}.{ext:.{0,}}/  /:a.:b/
            /v?/{kind:all}  /v{_1:.}/{kind:(?:all)}  /v{n:.}/{k:all}
            /a:b(c)  /a\\:b\\(c\\)  /a\\:b\\(c\\)
            /**/x  (/{*_1})/x  /*before/x
            """)
    void aSpringPatternIsReadIntoTheSameModel(String spring, String text, String sameRoute) {
        SpringPath path = SpringPath.parse(spring);
        PathForm route = parse(sameRoute).forms().get(0);
        assertThat(path.text()).isEqualTo(text);
        assertThat(path.form().constrainedShape()).isEqualTo(route.constrainedShape());
        assertThat(path.form().compareSpecificity(route)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"/a/{x}, /:y/b", "/{n:\\d+}, /:n", "/*.tar.gz, /:a.gz", "/a/{x}, /a/**", "/a, /a/*rest"})
    void aSpringPatternWinsByTheRuleOfRoutes(String winner, String loser) {
        assertThat(SpringPath.parse(winner)
                        .form()
                        .compareSpecificity(parse(loser).forms().get(0)))
                .isNegative();
    }

    @ParameterizedTest
    @CsvSource({"/{x:a{9999}}, 1", "/a//./b, 3", "/**/a/**, 3", "/{x:(}/{open, 2", "/{x}/{x}, 2"})
    void whatBeaconWouldRefuseInARouteIsStillRead(String spring, int segments) {
        assertThat(SpringPath.parse(spring).form().segments()).hasSize(segments);
    }

    @ParameterizedTest
    @CsvSource({"/users/{id:int}, /users/{id}, true", "/f/*rest, /f/{*rest}, true", "/*a/b, /{a}/b, false"})
    void aFormIsWrittenBackForSpring(String route, String written, boolean springHasIt) {
        PathForm form = parse(route).forms().get(0);
        assertThat(SpringPath.write(form)).isEqualTo(written);
        assertThat(SpringPath.toPathPattern(form) != null).isEqualTo(springHasIt);
    }
}
