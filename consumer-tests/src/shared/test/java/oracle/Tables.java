package oracle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** Makes mappings and requests from so few words that most of them overlap. */
final class Tables {

    /** What a {@code @RequestMapping} says. */
    record Mapping(
            List<String> paths,
            List<RequestMethod> methods,
            List<String> params,
            List<String> headers,
            List<String> consumes,
            List<String> produces) {

        Mapping below(String prefix) {
            return new Mapping(
                    paths.stream().map(path -> prefix + path).toList(), methods, params, headers, consumes, produces);
        }

        RequestMappingInfo.Builder builder() {
            return RequestMappingInfo.paths(paths.toArray(String[]::new))
                    .methods(methods.toArray(RequestMethod[]::new))
                    .params(params.toArray(String[]::new))
                    .headers(headers.toArray(String[]::new))
                    .consumes(consumes.toArray(String[]::new))
                    .produces(produces.toArray(String[]::new));
        }
    }

    record Request(String method, String path, List<String> params, List<String> headers) {

        MockHttpServletRequest toServlet(String prefix) {
            MockHttpServletRequest request = new MockHttpServletRequest(method, prefix + path);
            params.forEach(param -> request.addParameter(param.split("=")[0], param.split("=")[1]));
            headers.forEach(header -> request.addHeader(header.split(": ")[0], header.split(": ")[1]));
            return request;
        }
    }

    private final Random random;

    Tables(long seed) {
        this.random = new Random(seed);
    }

    List<Mapping> mappings(int count, int mostPaths) {
        List<String> paths = Stream.generate(this::pattern).limit(count / 2).toList();
        // Spring refuses to start with two equal mappings.
        Set<RequestMappingInfo> seen = new HashSet<>();
        return Stream.generate(() -> mapping(paths, mostPaths))
                .filter(mapping -> seen.add(mapping.builder().build()))
                .limit(count)
                .toList();
    }

    private Mapping mapping(List<String> paths, int mostPaths) {
        return new Mapping(
                Stream.generate(() -> paths.get(random.nextInt(paths.size())))
                        .limit(random.nextInt(5) == 0 ? mostPaths : 1)
                        .distinct()
                        .toList(),
                some(
                        85,
                        RequestMethod.GET,
                        RequestMethod.GET,
                        RequestMethod.GET,
                        RequestMethod.POST,
                        RequestMethod.PATCH,
                        RequestMethod.HEAD,
                        RequestMethod.OPTIONS),
                some(20, "p", "!p", "q=1", "q!=1"),
                some(15, "X-A", "!X-A", "X-B=1"),
                some(20, "application/json", "text/*", "!text/plain"),
                some(30, "text/plain", "text/csv", "application/json", "text/*"));
    }

    private String pattern() {
        StringBuilder pattern = new StringBuilder();
        for (int i = 0, length = random.nextInt(4); i < length; i++) {
            String segment = one(
                    "a",
                    "a",
                    "b",
                    "b",
                    "ab",
                    "{#}",
                    "{#}",
                    "{#}",
                    "*",
                    "a*",
                    "?",
                    "{#:\\d+}",
                    "{#:.+}",
                    "{#}.{#x}",
                    "{#}-b",
                    "{#:[ab]+}");
            pattern.append('/').append(segment.replace("#", one("v", "w") + i));
        }
        pattern.append(random.nextInt(5) == 0 ? one("/**", "/{*rest}", "/") : "");
        return pattern.isEmpty() ? "/" : pattern.toString();
    }

    Request request() {
        StringBuilder path = new StringBuilder();
        for (int i = 0, length = random.nextInt(4); i < length; i++) {
            path.append('/')
                    .append(
                            random.nextInt(10) == 0
                                    ? one("%61", "a;m=1", ";m=1", "", ".", "..", "a%2Fb", "%FF", "A", "a%20b", "a%0Ab")
                                    : one("a", "a", "a", "b", "b", "ab", "7", "a.b.c", "a-b-b", "-b"));
        }
        path.append(path.isEmpty() || random.nextInt(10) == 0 ? "/" : "");
        String method = one("GET", "GET", "GET", "GET", "POST", "POST", "PATCH", "HEAD", "OPTIONS", "PROPFIND");
        List<String> headers = new ArrayList<>(some(40, "X-A: 1", "X-B: 1"));
        if (random.nextBoolean()) {
            headers.add(
                    "Accept: " + one("text/plain", "text/*", "text/csv;q=0.5, application/json", "image/png", "bad"));
        }
        if (random.nextBoolean()) {
            headers.add("Content-Type: " + one("application/json", "text/plain", "text/csv"));
        }
        if (random.nextInt(method.equals("OPTIONS") ? 2 : 10) == 0) {
            headers.add("Origin: https://example.com");
            headers.add("Access-Control-Request-Method: " + one("GET", "POST", "HEAD"));
        }
        return new Request(method, path.toString(), some(40, "p=1", "q=1", "q=2"), headers);
    }

    int number(int bound) {
        return random.nextInt(bound);
    }

    /** With that chance in a hundred, one or two of the values; else none. */
    @SafeVarargs
    private <T> List<T> some(int percent, T... values) {
        int count = random.nextInt(100) >= percent ? 0 : random.nextInt(4) == 0 ? 2 : 1;
        return Stream.generate(() -> one(values)).limit(count).distinct().toList();
    }

    @SafeVarargs
    private <T> T one(T... values) {
        return values[random.nextInt(values.length)];
    }
}
