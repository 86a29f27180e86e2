package dev.beacon.table.condition;

import dev.beacon.support.Texts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.web.bind.UnsatisfiedServletRequestParameterException;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.ServletRequestPathUtils;

/** Asks routes' conditions about one request, as Spring's mapping asks those of its methods. It changes no request. */
public final class Choice {

    private final SpringMapping spring;
    private final HttpServletRequest request;
    private final IdentityHashMap<RouteConditions, @Nullable RequestMappingInfo> matched = new IdentityHashMap<>(4);

    /** {@code any} is the conditions of an arbitrary route, and only supplies the application's mapping. */
    public Choice(RouteConditions any, HttpServletRequest request) {
        this(any.spring(), request);
    }

    public Choice(SpringMapping spring, HttpServletRequest request) {
        // Spring does not match OPTIONS to a mapping that names no method. Here the tree has already allowed it.
        boolean isPlainOptions = request.getMethod().equals("OPTIONS") && !CorsUtils.isPreFlightRequest(request);
        RequestPath path = ServletRequestPathUtils.parse(request);
        this.spring = spring;
        this.request = spring.probe(
                new Probe(request, path) {
                    @Override
                    public String getMethod() {
                        return isPlainOptions ? "GET" : super.getMethod();
                    }
                },
                path);
    }

    public boolean fits(RouteConditions conditions) {
        return match(conditions) != null;
    }

    /** Ranks the conditions of two routes that fit: by query, headers, consumes, produces and version. */
    public int compare(RouteConditions one, RouteConditions other) {
        return Objects.requireNonNull(match(one)).compareTo(Objects.requireNonNull(match(other)), request);
    }

    private @Nullable RequestMappingInfo match(RouteConditions conditions) {
        return matched.computeIfAbsent(conditions, key -> key.mapping().getMatchingCondition(request));
    }

    /** Spring's 415, 406 or 400 for a request that fits none of these; {@code null} for a 404. */
    public @Nullable Exception failure(List<RouteConditions> unmet) {
        Set<RequestMappingInfo> mappings = new LinkedHashSet<>();
        unmet.forEach(conditions -> mappings.add(conditions.mapping()));
        try {
            spring.handleNoMatch(mappings, request);
            return null;
        } catch (UnsatisfiedServletRequestParameterException failure) {
            // Spring's message spells the conditions out, and gets into the log.
            List<String[]> asTyped = unmet.stream()
                    .map(conditions -> conditions.query().toArray(String[]::new))
                    .filter(query -> query.length > 0)
                    .toList();
            return asTyped.stream().flatMap(Stream::of).anyMatch(text -> text.contains("${"))
                    ? new UnsatisfiedServletRequestParameterException(asTyped, failure.getActualParams())
                    : failure;
        } catch (Exception failure) {
            return failure;
        }
    }

    /** Spring's 400 where the request's version is missing, not supported, or later than the chosen route's fixed one. */
    public @Nullable Exception versionFailure(RouteConditions chosen) {
        // A preflight cannot carry a version in a header, and an error page must show whatever went wrong.
        if (CorsUtils.isPreFlightRequest(request) || request.getDispatcherType() == DispatcherType.ERROR) {
            return null;
        }
        try {
            spring.handleMatch(Objects.requireNonNull(match(chosen)), request);
            return spring.resolveVersion(request);
        } catch (Exception failure) {
            return failure;
        }
    }

    /** The first condition that the request fails, in words and in the order of Spring's answers. */
    public String describeUnmet(RouteConditions conditions) {
        RequestMappingInfo mapping = conditions.mapping();
        if (mapping.getConsumesCondition().getMatchingCondition(request) == null) {
            return "consumes " + String.join(" or ", conditions.consumes()) + ", but Content-Type is "
                    + given(request.getContentType());
        }
        if (mapping.getProducesCondition().getMatchingCondition(request) == null) {
            return "produces " + String.join(" or ", conditions.produces()) + ", but Accept is "
                    + given(request.getHeader(HttpHeaders.ACCEPT));
        }
        if (mapping.getParamsCondition().getMatchingCondition(request) == null) {
            return "needs the query " + String.join(" and ", conditions.query());
        }
        return mapping.getHeadersCondition().getMatchingCondition(request) == null
                ? "needs the headers " + String.join(" and ", conditions.headers())
                : "is for version " + conditions.version();
    }

    private static String given(@Nullable String header) {
        return header == null ? "absent" : Texts.quote(header);
    }
}
