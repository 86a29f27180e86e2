package dev.beacon.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Hands out a request for each route in turn, in a shuffled order. As on a server, the request object is recycled and
 * its path is already parsed, which the {@code DispatcherServlet} does before it asks any mapping.
 */
final class Samples {

    record Sample(Row row, String method, String host, String url, RequestPath path, List<String> names) {}

    private final Map<List<String>, List<String>> sharedNames = new HashMap<>();
    private final Sample[] samples;
    private final MockHttpServletRequest request = new MockHttpServletRequest(new MockServletContext());
    private int position;

    Samples(List<Row> rows) {
        this(rows, row -> "localhost", Row::url);
    }

    Samples(List<Row> rows, Function<Row, String> host, Function<Row, String> url) {
        List<Row> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(1));
        this.samples = shuffled.stream()
                .map(row -> sample(row, host.apply(row), url.apply(row)))
                .toArray(Sample[]::new);
    }

    private Sample sample(Row row, String host, String url) {
        // Containers hand out constants for methods, and handlers ask for parameters by constants.
        List<String> names =
                List.copyOf(row.values().keySet().stream().map(String::intern).toList());
        return new Sample(
                row,
                row.method().intern(),
                host,
                url,
                RequestPath.parse(url, ""),
                sharedNames.computeIfAbsent(names, Function.identity()));
    }

    int size() {
        return samples.length;
    }

    Sample next() {
        position = position + 1 == samples.length ? 0 : position + 1;
        return samples[position];
    }

    MockHttpServletRequest request(Sample sample) {
        request.setMethod(sample.method());
        request.setServerName(sample.host());
        request.setRequestURI(sample.url());
        ServletRequestPathUtils.setParsedRequestPath(sample.path(), request);
        return request;
    }

    /** Reads every parameter, so that a contender cannot leave work for later. */
    static int read(Sample sample, @Nullable Object variables) {
        int length = 0;
        if (variables instanceof Map<?, ?> values) {
            List<String> names = sample.names();
            for (int i = 0; i < names.size(); i++) {
                length += values.get(names.get(i)) instanceof String value ? value.length() : 0;
            }
        }
        return length;
    }

    /** Fails unless a contender found the sample's own route, and read its values. */
    static void check(Sample sample, boolean isOwnRoute, @Nullable Object variables) {
        Map<Object, Object> values = new HashMap<>();
        if (variables instanceof Map<?, ?> found) {
            // Spring gives a wildcard a leading slash.
            found.forEach((name, value) -> values.put(name, StringUtils.trimLeadingCharacter(value.toString(), '/')));
        }
        Assert.state(
                isOwnRoute
                        && values.entrySet().containsAll(sample.row().values().entrySet()),
                () -> "Wrong route or values for " + sample.row() + ": " + variables);
    }
}
