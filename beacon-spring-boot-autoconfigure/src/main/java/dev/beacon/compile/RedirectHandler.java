package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.pattern.Link;
import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.support.Mistake;
import dev.beacon.table.UrlText;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.UriUtils;

/**
 * Answers a declared redirect.
 *
 * @param address gives the target's URL from its filled-in pattern
 * @param isInternal whether the target is a path or a route of this application
 * @param query the target's own query, which may name parameters
 * @param fragment empty, or with its {@code #}
 */
record RedirectHandler(
        RoutePattern target,
        Function<Link, String> address,
        boolean isInternal,
        String query,
        String fragment,
        int status)
        implements Handler {

    private static final Pattern QUERY_PARAMETER = Pattern.compile("(?<==)(?::([\\p{L}_][\\p{L}\\d_]*)|\\{([^{}]+)})");

    /** The names that a target's query asks for, as in {@code ?q=:term}. */
    static List<String> parametersIn(String query) {
        return QUERY_PARAMETER
                .matcher(query)
                .results()
                .map(RedirectHandler::name)
                .toList();
    }

    private static String name(MatchResult found) {
        return Objects.requireNonNullElse(found.group(1), found.group(2));
    }

    @Override
    public ResponseEntity<Void> handle(RouteRequest request) {
        String own = QUERY_PARAMETER.matcher(query).replaceAll(found -> {
            String value = Objects.requireNonNullElse(request.param(name(found)), "");
            return UriUtils.encode(value, StandardCharsets.UTF_8);
        });
        String queries = Stream.of(own, request.servletRequest().getQueryString())
                .filter(StringUtils::hasLength)
                .collect(Collectors.joining("&"));
        String location =
                targetUrl(request) + UrlText.encodeIllegal((queries.isEmpty() ? "" : "?") + queries + fragment);
        return ResponseEntity.status(status)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    private String targetUrl(RouteRequest request) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (Parameter parameter : target.parameters()) {
            if (parameter.place() != Parameter.Place.NONE) {
                values.put(parameter.name(), request.match().getParams().get(parameter.name()));
            }
        }
        try {
            return address.apply(target.fill(values));
        } catch (Mistake noSuchTarget) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, null, noSuchTarget);
        }
    }
}
