package dev.beacon.path.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.path.Link;
import dev.beacon.path.Parameter;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.path.tree.RandomTables.Request;
import dev.beacon.path.tree.RandomTables.Route;
import dev.beacon.support.Mistake;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class RouteTreePropertyTests {

    private static final Constraints CONSTRAINTS = RandomTables.constraints();
    private static final PatternParser PARSER = new PatternParser(CONSTRAINTS);

    @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void agreesWithTheNaiveMatcher(
            @ForAll("tables") List<Route> routes, @ForAll("requests") List<Request> requests, @ForAll boolean strict) {
        compare(routes, requests, strict);
        // In a full table some route is always near, which would hide a miss that the tree gives up on too early.
        routes.stream().limit(6).forEach(route -> compare(List.of(route), requests, strict));
        Statistics.coverage(coverage -> {
            for (String answer : List.of("hit", "METHOD", "TRAILING_SLASH", "CONSTRAINT", "NOT_FOUND", "MALFORMED")) {
                coverage.check(answer).count(count -> count >= 100);
            }
        });
    }

    private static void compare(List<Route> routes, List<Request> requests, boolean strict) {
        RouteTreeBuilder<Integer> builder = RouteTree.<Integer>builder().strictTrailingSlash(strict);
        for (int i = 0; i < routes.size(); i++) {
            builder.add(
                    routes.get(i).parse(PARSER, CONSTRAINTS),
                    MethodSet.ofOrAny(routes.get(i).methods()),
                    i);
        }
        RouteTree<Integer> tree = builder.build();
        for (Request request : requests) {
            NaiveMatcher naive = new NaiveMatcher(routes, request.method(), request.host(), request.port());
            String expected = naive.answer(request.path(), strict);
            for (String context : List.of("", "/app")) {
                Lookup<Integer> found = tree.find(
                        request.method(), request.host(), request.port(), context + request.path(), context.length());
                assertThat(Trees.describe(found)).as("%s", request).isEqualTo(expected);
            }
            assertThat(tree.findAll(request.method(), request.host(), request.port(), request.path(), 0).stream()
                            .map(Trees::describe))
                    .as("%s", request)
                    .isEqualTo(naive.all(request.path()));
            Statistics.collect(expected.replaceAll(" .*", "").replaceAll("\\d+", "hit"));
        }
    }

    @Property(seed = "2", tries = 3_000, edgeCases = EdgeCasesMode.NONE)
    void aFilledUrlMatchesBackToItsValues(@ForAll("routes") Route route, @ForAll("texts") List<String> texts) {
        RoutePattern pattern = route.parse(PARSER, CONSTRAINTS);
        Map<String, Object> given = new HashMap<>();
        Map<String, Object> expected = new HashMap<>();
        for (Parameter parameter : pattern.parameters()) {
            String text = texts.get(given.size());
            Object value = text != null && parameter.wildcard() ? List.of(text, "a") : text;
            given.put(parameter.name(), value);
            expected.put(parameter.name(), value != null ? value : parameter.defaultValue());
        }
        Statistics.coverage(coverage -> coverage.check("written").percentage(share -> share > 30));
        Link link;
        try {
            link = pattern.fill(given);
        } catch (Mistake refused) {
            Statistics.collect("refused");
            return;
        }
        Statistics.collect("written");
        String host = link.host() == null ? "" : link.host().replace("*", "x");
        Lookup<String> found = RouteTree.<String>builder()
                .add(pattern, MethodSet.ANY, "route")
                .build()
                .find("GET", host, link.port(), link.path(), 0);
        assertThat(found).as("%s", link).isInstanceOf(Hit.class);
        Map<String, Object> read = new HashMap<>(((Hit<String>) found).parameters());
        read.replaceAll((name, value) -> List.of().equals(value) ? null : value);
        assertThat(read).as("%s", link).isEqualTo(expected);
    }

    @Provide
    Arbitrary<Route> routes() {
        return RandomTables.routes();
    }

    @Provide
    Arbitrary<List<Route>> tables() {
        Arbitrary<Route> mixed = Arbitraries.oneOf(RandomTables.routes(), RandomTables.rivals());
        return Arbitraries.oneOf(
                RandomTables.routes().list().ofMaxSize(24),
                mixed.list().ofMinSize(10).ofMaxSize(30));
    }

    @Provide
    Arbitrary<List<Request>> requests() {
        return RandomTables.requests().list().ofMinSize(1).ofMaxSize(40);
    }

    @Provide
    Arbitrary<List<String>> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.of("1", "9", "11"),
                        Arbitraries.of("a", "b", "1.a", ".", "..", "a/b", "%41", "a b;c?d#e+", "🍰", "\\"))
                .injectNull(0.15)
                .list()
                .ofSize(12);
    }
}
