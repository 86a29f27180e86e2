package oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.beacon.RouteRequest;
import dev.beacon.Routes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import oracle.Application.Answer;
import oracle.Application.Left;
import oracle.Application.Right;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.servlet.HandlerMapping;

/** Seeded tables of overlapping mappings answer each request alike, whether Spring serves them or they are mounted. */
class SpringIsTheOracleTests {

    private static final int TABLES = Integer.getInteger("oracle.tables", 25);
    private static final int REQUESTS = 400;

    /** Under {@code mount}, a path's other spelling would be redirected. */
    private static final Map<String, Object> STRICT = Map.of("beacon.trailing-slash", "strict");

    @BeforeAll
    static void silenceEachRefusal() {
        LoggingSystem logging = LoggingSystem.get(SpringIsTheOracleTests.class.getClassLoader());
        logging.setLogLevel("org.springframework.web", LogLevel.ERROR);
    }

    @Test
    void whollyMounted() throws Exception {
        compare(
                "",
                Map.of(),
                Set.of("Left", "Right"),
                request -> true,
                router -> router.mountPackage("oracle").withAuth(SpringIsTheOracleTests::check));
    }

    @Test
    void halfMounted() throws Exception {
        compare(
                "",
                STRICT,
                Set.of("Left"),
                request -> true,
                router -> router.group(half -> half.mount(Left.class))
                        .withAuth(SpringIsTheOracleTests::check)
                        .get("/own/route/of/beacon", request -> "own"));
    }

    /** Spring's side has the prefix in its patterns. A method that moved is served only at paths that Beacon can read. */
    @Test
    void mountedBelowAPrefix() throws Exception {
        compare(
                "/p",
                STRICT,
                Set.of("Left", "Right"),
                request -> request.path().matches("(/[\\w-][\\w.-]*)+")
                        && !request.toServlet("").getHeaders("Origin").hasMoreElements(),
                router -> router.group("/p", all -> all.mount(Left.class).mount(Right.class))
                        .withAuth(SpringIsTheOracleTests::check));
    }

    @Test
    void mountingAPackageTakesNoRequestFromTheRoutesBesideIt() throws Exception {
        Routes beside = router -> router.get("/7/:x", request -> "first")
                .post("/:x/7", request -> "second")
                .get("/{word:alpha}/{other:alpha}/*rest", request -> "third")
                .match(List.of("PATCH"), "/{word:alnum}", request -> "fourth");
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(seed);
            List<Tables.Mapping> mappings = tables.mappings(Application.METHODS, 2);
            try (Application unmounted = new Application(mappings, "", beside, Map.of());
                    Application mounted = new Application(
                            mappings, "", router -> beside.define(router.mountPackage("oracle")), Map.of())) {
                for (int i = 0; i < REQUESTS; i++) {
                    Tables.Request request = tables.request();
                    Answer before = unmounted.send(request.toServlet(""));
                    Answer after = mounted.send(request.toServlet(""));
                    // Where a method fails its conditions, a route's 405, 308 or answer to OPTIONS gives way to
                    // Spring's answer.
                    boolean isRefusedByRoute = before.method() == null
                            && after.method() == null
                            && (before.status() == 405
                                    || before.status() == 308
                                    || request.method().equals("OPTIONS"));
                    assertTrue(
                            before.equals(after) || isRefusedByRoute,
                            () -> "Before: " + before + "\nAfter: " + after + "\n" + request + " among\n"
                                    + describe(mappings));
                }
            }
        }
    }

    private static boolean check(RouteRequest request) {
        request.servletRequest()
                .setAttribute(Application.CHECKED, request.match().getParams());
        return true;
    }

    /** {@code mounted} names the classes that {@code routes} mounts, and {@code prefix} where it puts them. */
    private static void compare(
            String prefix,
            Map<String, Object> properties,
            Set<String> mounted,
            Predicate<Tables.Request> isSent,
            Routes routes)
            throws Exception {
        Set<Integer> statuses = new TreeSet<>();
        int served = 0;
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(seed);
            // Each path of a method that moved is ranked alone, where Spring counts how many of them fit.
            List<Tables.Mapping> mappings = tables.mappings(Application.METHODS, prefix.isEmpty() ? 2 : 1);
            String table = "the mappings of seed " + seed + ":\n" + describe(mappings);
            try (Application spring = new Application(mappings, prefix, null, Map.of());
                    Application beacon = new Application(mappings, "", routes, properties)) {
                for (int i = 0; i < REQUESTS; i++) {
                    Tables.Request request = tables.request();
                    if (!isSent.test(request)) {
                        continue;
                    }
                    MockHttpServletRequest sent = request.toServlet(prefix);
                    Answer answer = beacon.send(sent);
                    String where = request + " among " + table;
                    Answer expected = spring.send(request.toServlet(prefix));
                    // Where Spring cannot choose and throws, the order of declaration decides among methods that moved.
                    if (prefix.isEmpty() || !expected.thrown().equals(IllegalStateException.class.getName())) {
                        assertTrue(
                                expected.equals(answer),
                                () -> "Spring: " + expected + "\nBeacon: " + answer + "\n" + where);
                    }
                    if (answer.method() != null && mounted.stream().anyMatch(answer.method()::startsWith)) {
                        assertCheckSawTheMethodsValues(sent, where);
                        served++;
                    }
                    statuses.add(answer.status());
                }
            }
        }
        assertTrue(statuses.containsAll(List.of(200, 400, 404, 405, 406, 415)), statuses::toString);
        assertTrue(served > TABLES * REQUESTS / 50, served + " requests reached a mounted method");
    }

    private static void assertCheckSawTheMethodsValues(MockHttpServletRequest request, String where) {
        Map<?, ?> checked = (Map<?, ?>) request.getAttribute(Application.CHECKED);
        assertNotNull(checked, () -> "The check did not run: " + where);
        ((Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)).forEach((name, value) -> {
            if (checked.get(name) instanceof List<?> segments) {
                assertEquals(
                        value.toString().replace("/", ""),
                        segments.stream()
                                .map(Object::toString)
                                .collect(Collectors.joining())
                                .replace("/", ""),
                        where);
            } else {
                assertEquals(value, checked.get(name), where);
            }
        });
    }

    private static String describe(List<Tables.Mapping> mappings) {
        return mappings.stream()
                .map(mapping -> mapping.builder().build().toString())
                .collect(Collectors.joining("\n"));
    }
}
