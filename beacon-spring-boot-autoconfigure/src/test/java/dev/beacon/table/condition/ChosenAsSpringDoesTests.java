package dev.beacon.table.condition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMatch;
import dev.beacon.RouteOptions;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Random tables, each declared as routes in a scope and as the mappings of a class, must answer alike. */
class ChosenAsSpringDoesTests {

    private static final int TABLES = 80;
    private static final int REQUESTS = 60;

    private final Random random = new Random(16);

    @SuppressWarnings("ArrayRecordComponent") // They are passed on as varargs, and never compared.
    private record Conditions(String[] produces, String[] consumes, String[] headers, String[] query, String version) {

        void applyTo(RouteOptions<?> options) {
            if (produces.length > 0) {
                options.withProduces(produces);
            }
            if (consumes.length > 0) {
                options.withConsumes(consumes);
            }
            if (headers.length > 0) {
                options.withHeaders(headers);
            }
            if (query.length > 0) {
                options.withQuery(query);
            }
            if (!version.isEmpty()) {
                options.withVersion(version);
            }
        }

        RequestMappingInfo.Builder mapping(String path, RequestMappingHandlerMapping spring) {
            return RequestMappingInfo.paths(path)
                    .produces(produces)
                    .consumes(consumes)
                    .headers(headers)
                    .params(query)
                    .version(version)
                    .options(spring.getBuilderConfiguration());
        }

        List<Object> within(Conditions scope) {
            return List.of(
                    Set.of(produces.length > 0 ? produces : scope.produces),
                    Set.of(consumes.length > 0 ? consumes : scope.consumes),
                    union(headers, scope.headers),
                    union(query, scope.query),
                    (version.isEmpty() ? scope.version : version).replace("+", ""));
        }

        private static Set<String> union(String[] one, String[] other) {
            Set<String> all = new HashSet<>(List.of(one));
            all.addAll(List.of(other));
            return all;
        }
    }

    private record Mapping(String method, String path, Conditions conditions) {}

    private record Table(Conditions scope, List<Mapping> mappings) {}

    public record Echo(String text) {

        @ResponseBody
        public String answer() {
            return text;
        }
    }

    @Test
    void theHandlerTheStatusAndTheHeadersAreSprings() throws Exception {
        List<Table> tables = new ArrayList<>();
        while (tables.size() < TABLES) {
            tables.add(table());
        }
        try (TestApp app = TestApp.with()
                .properties(
                        "spring.mvc.apiversion.use.header=V",
                        "spring.mvc.apiversion.required=false",
                        "logging.level.org.springframework.web=error")
                .routes(router -> declare(tables, router))
                .start()) {
            register(tables, app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class));
            MockMvc mvc = MockMvcBuilders.webAppContextSetup((WebApplicationContext) app.context())
                    .build();
            Map<Integer, Integer> statuses = new TreeMap<>();
            for (int i = 0; i < TABLES * REQUESTS; i++) {
                statuses.merge(compare(i % TABLES, mvc, app), 1, Integer::sum);
            }
            for (int status : List.of(200, 400, 404, 405, 406, 415)) {
                assertThat(statuses.get(status))
                        .as("%d in %s", status, statuses)
                        .isGreaterThan(20);
            }
        }
    }

    /** Returns the status, or 0 for a tie, where Spring throws and Beacon takes the first route. */
    private int compare(int table, MockMvc mvc, TestApp app) throws Exception {
        String method = pick("GET", "GET", "GET", "HEAD", "PATCH", "PATCH", "PUT");
        String url = table + pick("/a", "/a", "/b", "/a/b") + pick("", "?tag", "?tag=x", "?tag=y&draft=1", "?draft");
        Map<String, String> headers = new HashMap<>();
        headers.put(
                "Accept",
                pick(
                        "",
                        "*/*",
                        "text/csv",
                        "application/json",
                        "text/*",
                        "image/png",
                        "text/csv;q=0.5, application/json"));
        headers.put("Content-Type", pick("", "application/json", "text/plain", "image/png", "text/csv"));
        headers.put("X-Event", pick("", "push", "pull"));
        headers.put("V", pick("", "1", "2", "3"));
        headers.values().removeIf(String::isEmpty);

        MvcResult expected;
        try {
            expected = send(mvc, method, "/spring" + url, headers);
        } catch (ServletException tie) {
            // MockMvc leaves its request on the thread when it throws.
            RequestContextHolder.resetRequestAttributes();
            assertThat(tie).hasMessageContaining("Ambiguous handler methods");
            return 0;
        }
        MvcResult actual = send(mvc, method, "/beacon" + url, headers);
        RouteMatch match = app.router().go(method, "/beacon" + url, headers);
        boolean hasType =
                match.getRoute() != null && !match.getRoute().getProduces().isEmpty();
        int status = expected.getResponse().getStatus();

        assertThat(summary(actual, hasType))
                .as("%s %s %s", method, url, headers)
                .isEqualTo(summary(expected, hasType));
        assertThat(match.getStatus()).as("go: %s %s %s", method, url, headers).isEqualTo(status);
        if (status == 200 && !method.equals("HEAD")) {
            assertThat(match.getRoute().getName())
                    .isEqualTo(expected.getResponse().getContentAsString());
        }
        return status;
    }

    private static MvcResult send(MockMvc mvc, String method, String url, Map<String, String> headers)
            throws Exception {
        var request = MockMvcRequestBuilders.request(HttpMethod.valueOf(method), url);
        headers.forEach((name, value) -> request.header(name, value));
        return mvc.perform(request).andReturn();
    }

    private static List<Object> summary(MvcResult result, boolean hasType) throws Exception {
        MockHttpServletResponse response = result.getResponse();
        Exception thrown = result.getResolvedException();
        return List.of(
                response.getStatus(),
                thrown == null ? response.getContentAsString() : thrown.getClass(),
                hasType ? String.valueOf(response.getContentType()) : "",
                values(response, "Accept"),
                values(response, "Accept-Patch"));
    }

    private static Set<String> values(MockHttpServletResponse response, String header) {
        return Set.copyOf(List.of(String.join(",", response.getHeaders(header)).split(", ?")));
    }

    private static void declare(List<Table> tables, RouterDsl router) {
        for (int t = 0; t < tables.size(); t++) {
            Table table = tables.get(t);
            String prefix = t + ".";
            table.scope().applyTo(router.group("/beacon" + t, scope -> {
                for (Mapping mapping : table.mappings()) {
                    String name = prefix + table.mappings().indexOf(mapping);
                    RouteSpec route = mapping.method().equals("GET")
                            ? scope.get(mapping.path(), request -> name)
                            : scope.patch(mapping.path(), request -> name);
                    mapping.conditions().applyTo(route.withName(name));
                }
            }));
        }
    }

    private static void register(List<Table> tables, RequestMappingHandlerMapping spring) {
        for (int t = 0; t < tables.size(); t++) {
            Table table = tables.get(t);
            RequestMappingInfo ofClass =
                    table.scope().mapping("/spring" + t, spring).build();
            for (Mapping mapping : table.mappings()) {
                RequestMappingInfo ofMethod = mapping.conditions()
                        .mapping(mapping.path(), spring)
                        .methods(RequestMethod.valueOf(mapping.method()))
                        .build();
                spring.registerMapping(
                        ofClass.combine(ofMethod),
                        new Echo(t + "." + table.mappings().indexOf(mapping)),
                        ClassUtils.getMethod(Echo.class, "answer"));
            }
        }
    }

    private Table table() {
        Conditions scope = conditions(10);
        Map<List<Object>, Mapping> mappings = new LinkedHashMap<>();
        for (int left = 2 + random.nextInt(10); left > 0; left--) {
            Mapping mapping =
                    new Mapping(pick("GET", "GET", "PATCH"), pick("/a", "/a", "/{x}", "/{*rest}"), conditions(3));
            mappings.putIfAbsent(
                    List.of(
                            mapping.method(),
                            mapping.path(),
                            mapping.conditions().within(scope)),
                    mapping);
        }
        return new Table(scope, List.copyOf(mappings.values()));
    }

    /** Each is there once in {@code rarity} times. */
    private Conditions conditions(int rarity) {
        return new Conditions(
                some(rarity, "text/csv", "application/json", "text/csv application/json", "text/plain"),
                some(rarity, "application/json", "text/*", "!text/plain", "text/plain image/png"),
                some(rarity, "X-Event", "!X-Event", "X-Event=push", "X-Event!=push"),
                some(rarity, "tag", "!draft", "tag=x", "tag!=x", "tag !draft"),
                String.join("", some(rarity, "1", "1+", "2", "2+", "3")));
    }

    private String[] some(int rarity, String... choices) {
        return random.nextInt(rarity) == 0 ? pick(choices).split(" ") : new String[0];
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
