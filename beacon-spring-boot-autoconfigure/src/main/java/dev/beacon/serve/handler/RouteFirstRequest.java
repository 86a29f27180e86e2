package dev.beacon.serve.handler;

import dev.beacon.RouteMatch;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.FieldNames;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;

/**
 * The request as a data binder should see it. Spring lets a form field override a path variable, as in
 * {@code /users/7?id=8}. Here the route's parameters replace every field and header that could set the same property.
 */
final class RouteFirstRequest extends HttpServletRequestWrapper {

    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String[]> fields = new LinkedHashMap<>();
    private final Map<String, String> texts;

    /** {@code form} is the class that the binder fills. */
    RouteFirstRequest(HttpServletRequest request, RouteMatch match, Class<?> form) {
        super(request);
        taken.addAll(match.getParams().keySet());
        this.texts = RouteValues.texts(match.getParams());
        // Hide a bound parameter's text, from which a converter might load a different object than the finder did.
        for (String bound : Match.of(match).bindings().finders().keySet()) {
            if (!Bindings.isSimple(BeanUtils.findPropertyType(bound, form))) {
                texts.remove(bound);
            }
        }
        fields.putAll(request.getParameterMap());
        fields.keySet().removeIf(this::isTaken);
        texts.forEach((name, value) -> fields.put(name, new String[] {value}));
    }

    /**
     * Answers 400 if a field would override a parameter that an auth check has read, as in {@code /users/7?id=8}. It is
     * for arguments that Spring binds by its own rules, under which the field wins.
     *
     * @param only the one field that the argument reads, or {@code null} if it binds them all
     */
    static void refuseReplacingCheckedParameters(HttpServletRequest request, @Nullable String only) {
        if (!(request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match)
                || request.getDispatcherType() == DispatcherType.ERROR) {
            return;
        }
        for (String name : match.getParams().keySet()) {
            if ((only == null || only.equals(name)) && match.isReadByCheck(name)) {
                Object[] own = {RouteValues.get(match, name, String.class)};
                request.getParameterMap().forEach((field, values) -> {
                    if (FieldNames.sets(field, name::equalsIgnoreCase)
                            && !(field.equals(name) && Arrays.equals(values, own))) {
                        throw new ResponseStatusException(
                                HttpStatus.BAD_REQUEST, "A field contradicts '" + name + "' in the path.");
                    }
                });
            }
        }
    }

    private boolean isTaken(String field) {
        return FieldNames.sets(field, taken::contains);
    }

    private boolean isTakenHeader(String name) {
        return isTaken(name.replace("-", ""));
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return name.equals(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) ? texts : super.getAttribute(name);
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
