package dev.beacon.benchmarks;

import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The ways to serve a table. Each is a whole Boot application, so all have the same interceptors. */
public enum Contender {
    BEACON("beaconHandlerMapping"),
    BEACON_LAMBDA("beaconHandlerMapping"),
    ANNOTATED("requestMappingHandlerMapping"),
    FUNCTIONAL("routerFunctionMapping"),
    FLOOR("floor");

    private final String mappingBean;

    Contender(String mappingBean) {
        this.mappingBean = mappingBean;
    }

    HandlerMapping mapping(ConfigurableApplicationContext context) {
        return context.getBean(mappingBean, HandlerMapping.class);
    }

    ConfigurableApplicationContext start(List<Row> rows) {
        return switch (this) {
            case BEACON -> Application.withRoutes(router -> declare(router, rows));
            case BEACON_LAMBDA ->
                Application.withRoutes(router ->
                        rows.forEach(row -> router.match(List.of(row.method()), row.path(), Contender::echo)
                                .withWhere(row.constraints())));
            case ANNOTATED -> {
                ConfigurableApplicationContext context = Application.withoutBeacon(beans -> {});
                register(annotatedMapping(context), rows);
                yield context;
            }
            case FUNCTIONAL ->
                Application.withoutBeacon(beans -> beans.registerBean(RouterFunction.class, () -> function(rows)));
            case FLOOR ->
                Application.withoutBeacon(beans -> beans.registerBean(
                        mappingBean,
                        FloorMapping.class,
                        () -> new FloorMapping(rows, annotatedMapping(beans), new Endpoint())));
        };
    }

    static void declare(RouterDsl router, List<Row> rows) {
        for (Row row : rows) {
            router.match(List.of(row.method()), row.path(), "endpoint::handle").withWhere(row.constraints());
        }
    }

    private static String echo(RouteRequest request) {
        StringJoiner values = new StringJoiner(" ");
        request.match().getParams().forEach((name, value) -> values.add(String.valueOf(value)));
        return values.toString();
    }

    static RequestMappingHandlerMapping annotatedMapping(ConfigurableApplicationContext context) {
        return context.getBean(ANNOTATED.mappingBean, RequestMappingHandlerMapping.class);
    }

    static void register(RequestMappingHandlerMapping mapping, List<Row> rows) {
        rows.forEach(row -> register(mapping, row.method(), row.springPattern()));
    }

    /** What Spring does for each annotated method, once it has read the annotation. */
    static void register(RequestMappingHandlerMapping mapping, String method, String pattern) {
        RequestMappingInfo info = RequestMappingInfo.paths(pattern)
                .methods(RequestMethod.valueOf(method))
                .options(mapping.getBuilderConfiguration())
                .build();
        mapping.registerMapping(info, "endpoint", Endpoint.HANDLE);
    }

    /** The first route that fits wins, so they are in the order of Spring's own precedence. */
    private static RouterFunction<ServerResponse> function(List<Row> rows) {
        Map<Row, PathPattern> patterns = new HashMap<>();
        rows.forEach(row -> patterns.put(row, PathPatternParser.defaultInstance.parse(row.springPattern())));
        RouterFunctions.Builder builder = RouterFunctions.route();
        rows.stream()
                .sorted(Comparator.comparing(patterns::get, PathPattern.SPECIFICITY_COMPARATOR))
                .forEach(row -> builder.route(
                        RequestPredicates.method(HttpMethod.valueOf(row.method()))
                                .and(RequestPredicates.path(row.springPattern())),
                        request -> ServerResponse.ok()
                                .body(String.join(" ", request.pathVariables().values()))));
        return builder.build();
    }
}
