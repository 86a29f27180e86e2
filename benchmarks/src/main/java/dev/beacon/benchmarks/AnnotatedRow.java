package dev.beacon.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** One {@code @RequestMapping}. A {@code method} of {@code *} stands for every method. */
record AnnotatedRow(
        String method,
        String path,
        List<String> params,
        List<String> headers,
        List<String> consumes,
        List<String> produces,
        String controller) {

    /** The columns of a line, with several values in one joined by a bar between spaces. */
    static AnnotatedRow parse(String line) {
        List<List<String>> cells = Stream.of(line.split("\t", -1))
                .map(cell -> List.of(StringUtils.delimitedListToStringArray(cell, " | ")))
                .toList();
        return new AnnotatedRow(
                cells.get(0).get(0),
                cells.get(1).get(0),
                cells.get(2),
                cells.get(3),
                cells.get(4),
                cells.get(5),
                cells.get(6).get(0));
    }

    String annotation() {
        return "@RequestMapping(path = %s, method = {%s}, params = %s, headers = %s, consumes = %s, produces = %s)"
                .formatted(
                        literal(List.of(path)),
                        method.equals("*") ? "" : "RequestMethod." + method,
                        literal(params),
                        literal(headers),
                        literal(consumes),
                        literal(produces));
    }

    private static String literal(List<String> texts) {
        return texts.stream()
                .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Equal for two rows that Spring would refuse to register together. */
    RequestMappingInfo identity() {
        return RequestMappingInfo.paths(path)
                .methods(
                        method.equals("*") ? new RequestMethod[0] : new RequestMethod[] {RequestMethod.valueOf(method)})
                .params(params.toArray(String[]::new))
                .headers(headers.toArray(String[]::new))
                .consumes(consumes.toArray(String[]::new))
                .produces(produces.toArray(String[]::new))
                .build();
    }

    /** A request that is meant for this mapping. */
    Call call() {
        Map<String, String> sent = new TreeMap<>(wanted(headers));
        consumes.stream()
                .findFirst()
                .ifPresent(type -> sent.put(
                        "Content-Type", type.replace("*/*", "text/plain").replace("*", "plain")));
        sent.putIfAbsent("Accept", produces.isEmpty() ? "*/*" : produces.get(0));
        String url = path.replaceAll("\\{[^/]*:\\[a-zA-Z0-9]\\{11}}", "Ab3dEf7hIj1")
                .replaceAll("\\{[^/{}]*(\\{[^}]*}[^/{}]*)*}|\\*+", "42");
        return new Call(method.equals("*") ? "GET" : method, url, wanted(params), sent);
    }

    private static Map<String, String> wanted(List<String> conditions) {
        return conditions.stream()
                .filter(condition -> !condition.contains("!"))
                .map(condition -> condition.split("=", 2))
                .collect(Collectors.toMap(
                        pair -> pair[0], pair -> pair.length == 1 ? "1" : pair[1], (first, second) -> first));
    }

    /** A request, as plain values. */
    record Call(String method, String path, Map<String, String> params, Map<String, String> headers) {

        MockHttpServletRequest toServlet() {
            MockHttpServletRequest request = new MockHttpServletRequest(method, path);
            params.forEach(request::addParameter);
            headers.forEach(request::addHeader);
            return request;
        }

        Call with(String header, String value) {
            Map<String, String> changed = new TreeMap<>(headers);
            changed.put(header, value);
            return new Call(method, path, params, changed);
        }
    }
}
