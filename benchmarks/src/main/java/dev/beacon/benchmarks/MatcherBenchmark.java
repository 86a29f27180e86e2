package dev.beacon.benchmarks;

import dev.beacon.benchmarks.Samples.Sample;
import dev.beacon.path.PathText;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.ParameterRule;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.path.tree.RouteTreeBuilder;
import io.jooby.internal.JoobyMatcher;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The matchers alone: from a method and a path to a route and its parameters. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MatcherBenchmark {

    @Param(Tables.GENERATED)
    public String table;

    @Param({"1", "10", "100"})
    public int copies;

    private Samples samples;
    private RouteTree<Row> beacon;
    private JoobyMatcher jooby;

    @Setup
    public void build() {
        List<Row> rows = Tables.of(table, copies);
        samples = new Samples(rows);
        beacon = tree(rows);
        jooby = new JoobyMatcher();
        rows.forEach(row -> jooby.add(row.method(), row.joobyPattern()));
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.next();
            Hit<Row> hit = (Hit<Row>) beacon.find(sample.method(), "", 80, sample.url(), 0);
            Samples.check(sample, hit.value().equals(sample.row()), hit.uriVariables());
            io.jooby.Router.Match match = jooby.find(sample.method(), sample.url());
            Samples.check(sample, match.route().getPattern().equals(sample.row().joobyPattern()), match.pathMap());
        }
    }

    private static RouteTree<Row> tree(List<Row> rows) {
        Constraints constraints = new Constraints();
        PatternParser parser = new PatternParser(constraints);
        RouteTreeBuilder<Row> tree = RouteTree.builder();
        for (Row row : rows) {
            Function<String, ParameterRule> rules =
                    name -> Optional.ofNullable(row.constraints().get(name))
                            .map(regex -> new ParameterRule(constraints.parse(regex), null, false))
                            .orElse(ParameterRule.NONE);
            tree.add(
                    parser.parse(null, PathText.ROOT.join(row.path()), rules, Map.of()),
                    MethodSet.of(row.method()),
                    row);
        }
        return tree.build();
    }

    @Benchmark
    public void beacon(Blackhole blackhole) {
        Sample sample = samples.next();
        Hit<Row> hit = (Hit<Row>) beacon.find(sample.method(), "", 80, sample.url(), 0);
        blackhole.consume(hit.value());
        blackhole.consume(Samples.read(sample, hit.parameters()));
    }

    @Benchmark
    public void jooby(Blackhole blackhole) {
        Sample sample = samples.next();
        io.jooby.Router.Match match = jooby.find(sample.method(), sample.url());
        blackhole.consume(match.route());
        blackhole.consume(Samples.read(sample, match.pathMap()));
    }
}
