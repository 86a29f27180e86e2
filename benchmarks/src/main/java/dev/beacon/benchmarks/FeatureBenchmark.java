package dev.beacon.benchmarks;

import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.benchmarks.Samples.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.Assert;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/** What else an application does with routes, at two sizes of the table, to show that none of it grows. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class FeatureBenchmark {

    /** What is measured. */
    public enum Feature {
        /** Both of Beacon's mappings, for a path that differs from a route's in an extra segment. */
        MISS,
        /** The same paths in Spring's annotated mapping. */
        MISS_ANNOTATED,
        /** A look-up with the routes spread over up to 1,000 domains. */
        DOMAINS,
        /** A look-up in an application that also has 200 annotated endpoints. */
        BESIDE_ANNOTATED,
        /** A look-up and the run of its handler. */
        DISPATCH,
        /** The same, through three middleware and an auth check. */
        DISPATCH_GUARDED,
        /** A URL from a name and values. */
        URL
    }

    private interface Operation {
        void run(Blackhole blackhole) throws Exception;
    }

    @Param(Tables.GENERATED)
    public String table;

    @Param({"1", "100"})
    public int copies;

    @Param
    public Feature feature;

    private ConfigurableApplicationContext context;
    private Operation operation;

    @Setup
    public void start() throws Exception {
        List<Row> rows = Tables.of(table, copies);
        operation = switch (feature) {
            case MISS -> misses(Contender.BEACON, rows);
            case MISS_ANNOTATED -> misses(Contender.ANNOTATED, rows);
            case DOMAINS -> domains(rows);
            case BESIDE_ANNOTATED -> besideAnnotated(rows);
            case DISPATCH -> dispatch(rows, scope -> {});
            case DISPATCH_GUARDED ->
                dispatch(
                        rows,
                        scope -> scope.withMiddleware(passing(), passing(), passing())
                                .withAuth(request -> request.header("X-Banned") == null));
            case URL -> urls(rows);
        };
    }

    @Benchmark
    public void run(Blackhole blackhole) throws Exception {
        operation.run(blackhole);
    }

    @TearDown
    public void stop() {
        context.close();
    }

    private Operation misses(Contender contender, List<Row> rows) {
        context = contender.start(rows);
        List<HandlerMapping> mappings = contender == Contender.BEACON
                ? List.of(contender.mapping(context), context.getBean("beaconMissHandlerMapping", HandlerMapping.class))
                : List.of(contender.mapping(context));
        Samples samples = new Samples(rows, row -> "localhost", row -> row.url() + "/no/such/page");
        return blackhole -> {
            MockHttpServletRequest request = samples.request(samples.next());
            for (HandlerMapping mapping : mappings) {
                Assert.state(mapping.getHandler(request) == null, "This must miss");
            }
        };
    }

    private Operation domains(List<Row> rows) throws Exception {
        Map<Row, String> hosts = new HashMap<>();
        rows.forEach(row -> hosts.put(row, "shop" + hosts.size() % 1000 + ".example.com"));
        Function<Row, String> host = row -> hosts.getOrDefault(row, "");
        context = Application.withRoutes(router ->
                rows.forEach(row -> router.domain(host.apply(row), domain -> Contender.declare(domain, List.of(row)))));
        return lookups(new Samples(rows, host, Row::url));
    }

    private Operation besideAnnotated(List<Row> rows) throws Exception {
        List<Row> annotated = Tables.of(Tables.GENERATED, 1).stream()
                .limit(200)
                .map(row -> row.under("/legacy"))
                .toList();
        context = Application.start(beans -> {
            beans.registerBean(Routes.class, () -> router -> Contender.declare(router, rows));
            beans.registerBean(
                    InitializingBean.class,
                    () -> () -> Contender.register(Contender.annotatedMapping(beans), annotated));
        });
        return lookups(new Samples(rows));
    }

    private Operation lookups(Samples samples) throws Exception {
        Lookups lookups = new Lookups(Contender.BEACON.mapping(context), samples).checked(samples.size());
        return blackhole -> lookups.next((chain, valueLengths) -> {
            blackhole.consume(chain);
            blackhole.consume(valueLengths);
        });
    }

    private Operation dispatch(List<Row> rows, Consumer<ScopeSpec> options) {
        context = Application.withRoutes(router -> options.accept(router.group(all -> Contender.declare(all, rows))));
        HandlerMapping mapping = Contender.BEACON.mapping(context);
        HandlerAdapter adapter = context.getBean("beaconHandlerAdapter", HandlerAdapter.class);
        Samples samples = new Samples(rows);
        return blackhole -> {
            Sample sample = samples.next();
            // Middleware runs once per request, and remembers that on the request.
            samples.request(sample).clearAttributes();
            MockHttpServletRequest request = samples.request(sample);
            MockHttpServletResponse response = new MockHttpServletResponse();
            adapter.handle(
                    request,
                    response,
                    Objects.requireNonNull(mapping.getHandler(request)).getHandler());
            Assert.state(response.getContentType() != null, "The handler must answer");
            blackhole.consume(response);
        };
    }

    private static HandlerInterceptor passing() {
        return new HandlerInterceptor() {};
    }

    private Operation urls(List<Row> rows) {
        record Call(String name, Map<String, String> values) {}
        context = Application.withRoutes(router ->
                rows.forEach(row -> router.match(List.of(row.method()), row.path(), "endpoint::handle")
                        .withWhere(row.constraints())
                        .withName(row.method() + row.path())));
        Router router = context.getBean(Router.class);
        List<Call> calls = new ArrayList<>();
        for (Row row : rows) {
            Call call = new Call(row.method() + row.path(), Map.copyOf(row.values()));
            Assert.state(router.url(call.name(), call.values()).equals(row.url()), () -> "Wrong URL for " + row);
            calls.add(call);
        }
        Collections.shuffle(calls, new Random(1));
        int[] position = {0};
        return blackhole -> {
            position[0] = (position[0] + 1) % calls.size();
            Call call = calls.get(position[0]);
            blackhole.consume(router.url(call.name(), call.values()));
        };
    }
}
