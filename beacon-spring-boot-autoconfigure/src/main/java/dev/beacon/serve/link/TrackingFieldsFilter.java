package dev.beacon.serve.link;

import dev.beacon.serve.Routing;
import dev.beacon.serve.link.SignedLinks.QueryField;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes the tracking fields that were added to a signed link, such as {@code utm_source}, out of its request. The check
 * {@code signed} then accepts the link, and no handler or view can mistake such a field for a signed one.
 */
public final class TrackingFieldsFilter implements Filter {

    private final Routing routing;
    private final SignedLinks links;

    public TrackingFieldsFilter(Routing routing, SignedLinks links) {
        this.routing = routing;
        this.links = links;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(request instanceof HttpServletRequest http ? asSigned(http) : request, response);
    }

    private HttpServletRequest asSigned(HttpServletRequest request) {
        if (!SignedLinks.mayHaveTrackingFields(request.getQueryString())) {
            return request;
        }
        Match match = routing.judge(request);
        CompiledRoute route = match == null ? null : match.route();
        String signed = route == null ? null : links.withoutAddedTrackingFields(route, request);
        return signed == null ? request : new SignedRequest(request, signed);
    }

    /**
     * The request without the added fields. It copies nothing, since a forward changes the wrapped request's query.
     */
    private static final class SignedRequest extends HttpServletRequestWrapper {

        private final String sentQuery;
        private final String signedQuery;

        /** For each name that was added, the values that were signed. Mostly there are none. */
        private final Map<String, String[]> signedValues = new HashMap<>();

        SignedRequest(HttpServletRequest request, String signedQuery) {
            super(request);
            this.sentQuery = request.getQueryString();
            this.signedQuery = signedQuery;
            List<String> added = new ArrayList<>(List.of(sentQuery.split("&", -1)));
            List.of(signedQuery.split("&", -1)).forEach(added::remove);
            List<QueryField> signed = SignedLinks.fieldsOf(signedQuery);
            for (String field : added) {
                signedValues.computeIfAbsent(
                        field.split("=", 2)[0],
                        name -> signed.stream()
                                .filter(own -> own.name().equals(name))
                                .map(own -> Objects.requireNonNullElse(own.value(), ""))
                                .toArray(String[]::new));
            }
        }

        @Override
        public @Nullable String getQueryString() {
            String query = super.getQueryString();
            return sentQuery.equals(query) ? signedQuery : query;
        }

        @Override
        public Map<String, String[]> getParameterMap() {
            Map<String, String[]> fields = new LinkedHashMap<>(super.getParameterMap());
            fields.putAll(signedValues);
            fields.values().removeIf(values -> values.length == 0);
            return Collections.unmodifiableMap(fields);
        }

        @Override
        public Enumeration<String> getParameterNames() {
            return Collections.enumeration(getParameterMap().keySet());
        }

        @Override
        public String @Nullable [] getParameterValues(String name) {
            String[] values = signedValues.containsKey(name) ? signedValues.get(name) : super.getParameterValues(name);
            return values == null || values.length == 0 ? null : values;
        }

        @Override
        public @Nullable String getParameter(String name) {
            String[] values = getParameterValues(name);
            return values == null ? null : values[0];
        }
    }
}
