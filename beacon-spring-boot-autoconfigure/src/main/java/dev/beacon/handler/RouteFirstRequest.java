package dev.beacon.handler;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The request as a data binder should see it. Spring lets a field beat the path; here the route's parameters stand in
 * for every field and header that could set the same property.
 */
final class RouteFirstRequest extends HttpServletRequestWrapper {

    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String[]> fields = new LinkedHashMap<>();

    RouteFirstRequest(HttpServletRequest request, Map<String, @Nullable Object> params) {
        super(request);
        taken.addAll(params.keySet());
        request.getParameterMap().forEach((name, values) -> {
            if (!isTaken(name)) {
                fields.put(name, values);
            }
        });
        RouteRequests.texts(params).forEach((name, value) -> fields.put(name, new String[] {value}));
    }

    /** A binder also reads {@code Id}, {@code id[0]}, {@code id.x}, {@code !id} and {@code _id} as {@code id}. */
    private boolean isTaken(String field) {
        int end = 0;
        while (end < field.length() && field.charAt(end) != '[' && field.charAt(end) != '.') {
            end++;
        }
        int start = 0;
        while (start < end && !taken.contains(field.substring(start, end))) {
            // One marker can uncover the other, but no more than that.
            if (start == 2 || (field.charAt(start) != '!' && field.charAt(start) != '_')) {
                return false;
            }
            start++;
        }
        return start < end;
    }

    private boolean isTakenHeader(String name) {
        return isTaken(name.replace("-", ""));
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = fields.get(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return fields.get(name);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(fields.keySet());
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return Collections.unmodifiableMap(fields);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        List<String> names = Collections.list(super.getHeaderNames());
        names.removeIf(this::isTakenHeader);
        return Collections.enumeration(names);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return isTakenHeader(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }
}
