package oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.Routes;
import dev.beacon.serve.index.IndexedRequestMappingHandlerMapping;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import oracle.Application.Answer;
import oracle.Controllers.Left;
import oracle.Controllers.Right;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Seeded tables of overlapping mappings answer each request alike, with Beacon and without. */
class SpringIsTheOracleTests {

    private static final int TABLES = Integer.getInteger("oracle.tables", 10);
    private static final int REQUESTS = 400;
    private static final int REQUESTS_A_CHANGE = 50;

    /** For a method that moved, a path's other spelling would be redirected. */
    private static final Map<String, Object> STRICT = Map.of("beacon.trailing-slash", "strict");

    @BeforeAll
    static void silenceEachRefusal() {
        LoggingSystem logging = LoggingSystem.get(SpringIsTheOracleTests.class.getClassLoader());
        logging.setLogLevel("org.springframework.web", LogLevel.ERROR);
    }

    @Test
    void theDependencyAlone() throws Exception {
        compareInPlace(Application.beacon(null, Map.of()), Set.of());
    }

    @Test
    void halfMounted() throws Exception {
        Routes half = router -> router.group(left -> left.mount(Left.class))
                .withAuth(SpringIsTheOracleTests::check)
                .get("/own/route/of/beacon", request -> "own");

        compareInPlace(Application.beacon(half, Map.of()), Set.of("Left"));
    }

    @Test
    void whollyMountedWithAMiddleware() throws Exception {
        Routes all = router -> router.mountPackage("oracle").withMiddleware(Middleware.around((request, next) -> {
            check(request);
            return next.proceed();
        }));

        compareInPlace(Application.beacon(all, Map.of()), Set.of("Left", "Right"));
    }

    /**
     * Spring's side has the prefix in its patterns. A method that moved is an ordinary route, so Beacon's rules rank it,
     * spell its pattern, answer OPTIONS and word its refusals. The same requests must be served, and a method must be told the same.
     */
    @Test
    void mountedBelowAPrefix() throws Exception {
        Routes moved = router -> router.group("/p", all -> all.mount(Left.class).mount(Right.class))
                .withAuth(SpringIsTheOracleTests::check);
        Comparison comparison = new Comparison(Set.of("Left", "Right"));
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(seed);
            // Each path of a method that moved is ranked alone, where Spring counts how many of them fit.
            List<Tables.Mapping> mappings = narrowestInLeft(tables.mappings(Controllers.METHODS, 1));
            try (Application spring = new Application(mappings, "/p", context -> {});
                    Application beacon = new Application(mappings, "", Application.beacon(moved, STRICT))) {
                for (int i = 0; i < REQUESTS; i++) {
                    Tables.Request request = tables.request();
                    if (!request.path().matches("(/[\\w-][\\w.-]*)+")
                            || request.method().equals("OPTIONS")
                            || request.toServlet("").getHeader("Origin") != null) {
                        continue;
                    }
                    Answer expected = spring.send(request.toServlet("/p"));
                    MockHttpServletRequest sent = request.toServlet("/p");
                    Answer answer = beacon.send(sent);
                    Supplier<String> where = where(request, seed, mappings);
                    // Where Spring cannot choose and throws, the order of declaration decides among methods that moved.
                    if (!expected.thrown().equals(IllegalStateException.class.getName())) {
                        assertEquals(
                                expected.method() == null,
                                answer.method() == null,
                                () -> "Spring: " + expected + "\nBeacon: " + answer + "\n" + where.get());
                    }
                    if (answer.method() != null && answer.method().equals(expected.method())) {
                        assertEquals(expected.withoutPattern(), answer.withoutPattern(), where);
                    }
                    comparison.note(answer, sent, where);
                }
            }
        }
        comparison.assertCovered(200, 400, 404, 405, 406, 415);
    }

    @Test
    void mountingAPackageTakesNoRequestFromTheRoutesBesideIt() throws Exception {
        Routes beside = router -> router.get("/7/:x", request -> "first")
                .post("/:x/7", request -> "second")
                .get("/{word:alpha}/{other:alpha}/*rest", request -> "third")
                .match(List.of("PATCH"), "/{word:alnum}", request -> "fourth");
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(seed);
            List<Tables.Mapping> mappings = tables.mappings(Controllers.METHODS, 2);
            try (Application unmounted = new Application(mappings, "", Application.beacon(beside, Map.of()));
                    Application mounted = new Application(
                            mappings,
                            "",
                            Application.beacon(router -> beside.define(router.mountPackage("oracle")), Map.of()))) {
                for (int i = 0; i < REQUESTS; i++) {
                    Tables.Request request = tables.request();
                    Answer before = unmounted.send(request.toServlet(""));
                    Answer after = mounted.send(request.toServlet(""));
                    assertEquals(before, after, where(request, seed, mappings));
                }
            }
        }
    }

    /** Between classes that moved, the first mount wins, where Spring prefers the method with fewer HTTP methods. */
    private static List<Tables.Mapping> narrowestInLeft(List<Tables.Mapping> mappings) {
        List<Tables.Mapping> sorted = new ArrayList<>(mappings);
        sorted.sort(Comparator.comparingInt(mapping -> mapping.methods().isEmpty()
                ? Integer.MAX_VALUE
                : mapping.methods().size()));
        // Within a class, the order of the methods must not matter.
        Collections.reverse(sorted.subList(Controllers.METHODS / 2, Controllers.METHODS));
        return sorted;
    }

    private static boolean check(RouteRequest request) {
        request.servletRequest()
                .setAttribute(Application.CHECKED, request.match().getParams());
        return true;
    }

    /** Amid the {@link Surroundings}, with a second servlet, and with mappings that come and go. */
    private static void compareInPlace(Consumer<GenericWebApplicationContext> beaconBeans, Set<String> mounted)
            throws Exception {
        Consumer<GenericWebApplicationContext> surroundings =
                context -> new AnnotatedBeanDefinitionReader(context).register(Surroundings.class);
        Comparison comparison = new Comparison(mounted);
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(seed);
            List<Tables.Mapping> all = tables.mappings(Controllers.METHODS + REQUESTS / REQUESTS_A_CHANGE, 2);
            List<Tables.Mapping> mappings = new ArrayList<>(all.subList(0, Controllers.METHODS));
            Iterator<Tables.Mapping> later = all.listIterator(Controllers.METHODS);
            List<Tables.Mapping> partners = tables.mappings(Controllers.METHODS * 3 / 4, 2);
            try (Application spring = new Application(mappings, "", surroundings);
                    Application beacon = new Application(mappings, "", surroundings.andThen(beaconBeans))) {
                assertEquals(
                        RequestMappingHandlerMapping.class, spring.mapping().getClass());
                assertEquals(
                        IndexedRequestMappingHandlerMapping.class,
                        beacon.mapping().getClass());
                spring.startPartners(partners);
                beacon.startPartners(partners);
                for (int i = 1; i <= REQUESTS; i++) {
                    Tables.Request request = tables.request();
                    String prefix = tables.number(5) == 0 ? Application.PARTNERS : "";
                    comparison.expect(
                            spring.send(request.toServlet(prefix)),
                            beacon,
                            request.toServlet(prefix),
                            where(request, seed, prefix.isEmpty() ? mappings : partners));
                    if (i % REQUESTS_A_CHANGE == 0) {
                        int method = tables.number(Controllers.METHODS);
                        Tables.Mapping old = mappings.set(method, later.next());
                        for (Application application : List.of(spring, beacon)) {
                            application.unregister(old);
                            application.register(mappings.get(method), method);
                        }
                    }
                }
            }
        }
        comparison.assertCovered(200, 400, 401, 404, 405, 406, 415);
        comparison.assertTraced("async", "own adapter", "other");
    }

    /** Compares answers, and remembers enough to show that the requests reached each kind of answer. */
    private static final class Comparison {

        private final Set<String> mounted;
        private final Set<Integer> statuses = new TreeSet<>();
        private final Set<String> steps = new TreeSet<>();
        private int served;

        /** {@code mounted} names the classes whose methods must not run unchecked. */
        Comparison(Set<String> mounted) {
            this.mounted = mounted;
        }

        void expect(Answer expected, Application beacon, MockHttpServletRequest request, Supplier<String> where)
                throws IOException {
            Answer answer = beacon.send(request);
            assertEquals(expected, answer, where);
            note(answer, request, where);
        }

        void note(Answer answer, MockHttpServletRequest request, Supplier<String> where) {
            statuses.add(answer.status());
            steps.addAll(List.of(answer.trace().split("; ")));
            if (answer.method() != null) {
                served++;
                if (mounted.stream().anyMatch(answer.method()::startsWith)) {
                    assertCheckSawTheMethodsValues(request, where);
                } else {
                    assertNull(request.getAttribute(Application.CHECKED), where);
                }
            }
        }

        void assertCovered(Integer... expected) {
            assertTrue(statuses.containsAll(List.of(expected)), statuses::toString);
            assertTrue(served > TABLES * REQUESTS / 50, served + " requests reached a method");
        }

        void assertTraced(String... expected) {
            assertTrue(steps.containsAll(List.of(expected)), steps::toString);
        }
    }

    private static void assertCheckSawTheMethodsValues(MockHttpServletRequest request, Supplier<String> where) {
        Map<?, ?> checked = (Map<?, ?>) request.getAttribute(Application.CHECKED);
        assertNotNull(checked, () -> "The check did not run: " + where.get());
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

    private static Supplier<String> where(Tables.Request request, int seed, List<Tables.Mapping> mappings) {
        return () -> mappings.stream()
                .map(mapping -> mapping.builder().build().toString())
                .collect(Collectors.joining("\n", request + " among the mappings of seed " + seed + ":\n", "\n"));
    }
}
