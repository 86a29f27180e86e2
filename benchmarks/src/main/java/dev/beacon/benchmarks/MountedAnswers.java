package dev.beacon.benchmarks;

import dev.beacon.Router;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.util.Assert;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** Sends the same requests to an application without Beacon and in three ways with it, and compares the answers. */
final class MountedAnswers {

    private MountedAnswers() {}

    /** The body names the method that ran. */
    record Reply(int status, Map<String, Set<String>> headers, String body) {}

    /** Calls an application's handlers through a {@code DispatcherServlet}, without a socket. */
    static final class Client {

        final DispatcherServlet servlet;

        Client(ConfigurableApplicationContext context) throws ServletException {
            this.servlet = new DispatcherServlet((WebApplicationContext) context);
            servlet.setDispatchOptionsRequest(true);
            servlet.init(new MockServletConfig(((WebApplicationContext) context).getServletContext(), "client"));
        }

        Reply send(AnnotatedRow.Call call) {
            MockHttpServletResponse response = new MockHttpServletResponse();
            try {
                servlet.service(call.toServlet(), response);
                Map<String, Set<String>> headers = new TreeMap<>();
                // Spring lists methods and media types in the order of a hash map.
                response.getHeaderNames()
                        .forEach(name -> headers.put(
                                name,
                                new TreeSet<>(List.of(String.join(",", response.getHeaders(name))
                                        .split(", ?")))));
                return new Reply(response.getStatus(), headers, response.getContentAsString());
            } catch (ServletException | IOException ex) {
                return new Reply(
                        500,
                        Map.of(),
                        NestedExceptionUtils.getMostSpecificCause(ex).getClass().getName());
            }
        }
    }

    public static void main(String[] arguments) throws Exception {
        AnnotatedTable table = AnnotatedTable.of(arguments[0], 100);
        try (var plain = table.start(Adoption.NO_BEACON);
                var indexed = table.start(Adoption.DEPENDENCY_ALONE);
                var half = table.start(Adoption.HALF_MOUNTED);
                var whole = table.start(Adoption.WITH_MIDDLEWARE)) {
            Assert.state(
                    whole.getBean(Router.class).getRoutes().size()
                            == table.rows().size(),
                    "Not all is mounted");
            Client spring = new Client(plain);
            Map<Adoption, Client> beacons = new TreeMap<>(Map.of(
                    Adoption.DEPENDENCY_ALONE,
                    new Client(indexed),
                    Adoption.HALF_MOUNTED,
                    new Client(half),
                    Adoption.WITH_MIDDLEWARE,
                    new Client(whole)));
            Map<Integer, Integer> statuses = new TreeMap<>();
            int differing = 0;
            for (AnnotatedRow.Call call : table.rows().stream()
                    .map(AnnotatedRow::call)
                    .flatMap(MountedAnswers::around)
                    .distinct()
                    .toList()) {
                Reply expected = spring.send(call);
                statuses.merge(expected.status(), 1, Integer::sum);
                for (Map.Entry<Adoption, Client> beacon : beacons.entrySet()) {
                    Reply reply = beacon.getValue().send(call);
                    if (!reply.equals(expected) && ++differing <= 20) {
                        System.out.printf(
                                "%s%n  Spring: %s%n  Beacon, %s: %s%n", call, expected, beacon.getKey().label, reply);
                    }
                }
            }
            System.out.printf(
                    "Boot %s, %d mappings; requests by Spring's status: %s%n",
                    SpringBootVersion.getVersion(), table.rows().size(), statuses);
            Assert.state(differing == 0, differing + " answers differ");
        }
    }

    /** The request, and others that just miss it. */
    private static Stream<AnnotatedRow.Call> around(AnnotatedRow.Call call) {
        String path = call.path();
        return Stream.of(
                        Stream.of("GET", "HEAD", "POST", "PATCH", "DELETE", "OPTIONS", call.method())
                                .map(method -> new AnnotatedRow.Call(method, path, call.params(), call.headers())),
                        Stream.of(path + "/", path + "/x", path + ".json", path + ";a=b")
                                .map(other ->
                                        new AnnotatedRow.Call(call.method(), other, call.params(), call.headers())),
                        Stream.of("*/*", "application/json", "text/csv;q=0.9, text/html", "video/mp4")
                                .map(type -> call.with("Accept", type)),
                        Stream.of("application/json", "application/xml", "video/mp4")
                                .map(type -> call.with("Content-Type", type)),
                        Stream.of(
                                new AnnotatedRow.Call(call.method(), path, Map.of(), Map.of()),
                                new AnnotatedRow.Call(
                                        "OPTIONS",
                                        path,
                                        call.params(),
                                        Map.of(
                                                "Origin",
                                                "https://example.com",
                                                "Access-Control-Request-Method",
                                                call.method()))))
                .flatMap(Function.identity());
    }
}
