package dev.beacon.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.yaml.snakeyaml.Yaml;

/**
 * One entry of {@code cases/*.yml}: routes without their handler, and what they must give.
 *
 * @param requests from {@code METHOD url} to the winner's name and parameters, an error and its {@code Allow},
 *     {@code allow}, or {@code redirect}
 * @param urls each a route's name, values, and the URL or {@code REFUSED}
 * @param refused texts that the failed start must show
 */
record Case(
        String about,
        List<Map<String, Object>> routes,
        Map<String, List<Object>> requests,
        List<List<Object>> urls,
        List<String> refused) {

    @SuppressWarnings("unchecked") // The files' shape is fixed, and a wrong one fails the test.
    static Stream<Case> in(String... files) {
        return Stream.of(files)
                .flatMap(file -> read(file).stream())
                .map(entry -> new Case(
                        (String) entry.get("about"),
                        (List<Map<String, Object>>) entry.get("routes"),
                        (Map<String, List<Object>>) entry.getOrDefault("requests", Map.of()),
                        (List<List<Object>>) entry.getOrDefault("urls", List.of()),
                        (List<String>) entry.get("refused")));
    }

    private static List<Map<String, Object>> read(String file) {
        try (InputStream in = Case.class.getResourceAsStream("/cases/" + file)) {
            return new Yaml().load(in);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    /** A route file in which every route goes to {@code handler}. */
    String routeFile(String handler) {
        return new Yaml().dump(Map.of("routes", withHandler(routes, handler)));
    }

    private static List<Map<Object, Object>> withHandler(List<?> entries, String handler) {
        List<Map<Object, Object>> completed = new ArrayList<>();
        for (Object entry : entries) {
            Map<Object, Object> copy = new LinkedHashMap<>((Map<?, ?>) entry);
            if (copy.get("routes") instanceof List<?> nested) {
                copy.put("routes", withHandler(nested, handler));
            } else {
                copy.put("to", handler);
            }
            completed.add(copy);
        }
        return completed;
    }

    /** One test for each request. */
    Stream<DynamicTest> requestTests(Function<Request, List<Object>> outcome) {
        return requests.entrySet().stream()
                .map(expected -> DynamicTest.dynamicTest(about + ": " + expected.getKey(), () -> {
                    String line = expected.getKey();
                    int space = line.indexOf(' ');
                    Request request =
                            new Request(line.substring(0, space), line.substring(space + 1), expected.getValue());
                    assertThat(outcome.apply(request)).as(line).isEqualTo(expected.getValue());
                }));
    }

    record Request(String method, String url, List<Object> expected) {}
}
