package dev.beacon.serve.link;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.path.Link;
import dev.beacon.path.Parameter;
import dev.beacon.path.RoutePattern;
import dev.beacon.support.Mistake;
import dev.beacon.table.Match;
import dev.beacon.table.UrlText;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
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
 * @param fragment empty, or with its {@code #}; it may name parameters too
 * @param fields the request's query fields that fill the target, as {@code id} does from {@code /user.php?id=7}
 */
public record RedirectHandler(
        RoutePattern target,
        Function<Link, String> address,
        boolean isInternal,
        String query,
        String fragment,
        int status,
        Set<String> fields)
        implements Handler {

    /** In a query or fragment: {@code {name}} anywhere, and {@code :name} at the start of a value or segment. */
    private static final Pattern PARAMETER = Pattern.compile("(?<=[=/#]):([\\p{L}_][\\p{L}\\d_]*)|\\{([^{}]+)}");

    /** This redirect, taking these values from the request's query. */
    public RedirectHandler filledFrom(Set<String> queryFields) {
        return new RedirectHandler(target, address, isInternal, query, fragment, status, queryFields);
    }

    /** Whether the target's path, query or fragment has a place for this value. */
    public boolean takes(String name) {
        return target.parameters().stream()
                        .anyMatch(parameter -> parameter.place() != Parameter.Place.NONE
                                && parameter.name().equals(name))
                || PARAMETER
                        .matcher(query + fragment)
                        .results()
                        .anyMatch(found -> name(found).equals(name));
    }

    /**
     * The names after the path that are certainly parameters, as in {@code ?q=:term} and {@code #{topic}}.
     */
    public List<String> parametersAfterPath() {
        Stream<MatchResult> values =
                PARAMETER.matcher(query).results().filter(found -> query.startsWith("=", found.start() - 1));
        Stream<MatchResult> anchor = PARAMETER
                .matcher(fragment)
                .results()
                .filter(found -> fragment.equals("#{" + name(found) + "}")
                        && name(found).codePoints().allMatch(Character::isUnicodeIdentifierPart));
        return Stream.concat(values, anchor).map(RedirectHandler::name).toList();
    }

    private static String name(MatchResult found) {
        return Objects.requireNonNullElse(found.group(1), found.group(2));
    }

    @Override
    public ResponseEntity<Void> handle(RouteRequest request) {
        String location = location(Match.of(request.match()), request.servletRequest());
        if (isInternal) {
            Flashes.passOn(location, request.servletRequest(), request.servletResponse());
        }
        return ResponseEntity.status(status)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    /**
     * The URL that this request is sent to. If its values do not fit the target, the answer is a 404.
     */
    public String location(Match match, HttpServletRequest request) {
        String queries = Stream.of(
                        fillIn(query, match, request), UrlText.queryWithout(fields, request.getQueryString()))
                .filter(StringUtils::hasLength)
                .collect(Collectors.joining("&"));
        return targetUrl(match, request)
                + UrlText.encodeIllegal((queries.isEmpty() ? "" : "?") + queries + fillIn(fragment, match, request));
    }

    /** Replaces what names a parameter of the request. Any other braces and colons are text. */
    private String fillIn(String text, Match match, HttpServletRequest request) {
        return PARAMETER.matcher(text).replaceAll(found -> {
            String name = name(found);
            if (fields.contains(name)) {
                return UriUtils.encode(field(name, request), StandardCharsets.UTF_8);
            }
            return match.getParams().containsKey(name)
                    ? UriUtils.encode(match.uriVariables().getOrDefault(name, ""), StandardCharsets.UTF_8)
                    : Matcher.quoteReplacement(found.group());
        });
    }

    /**
     * The field's value. If it is missing or given twice, the target is unclear, and the answer is a 404.
     */
    private static String field(String name, HttpServletRequest request) {
        String[] values = request.getParameterValues(name);
        if (values == null || values.length != 1) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return values[0];
    }

    private String targetUrl(Match match, HttpServletRequest request) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (Parameter parameter : target.parameters()) {
            if (parameter.place() != Parameter.Place.NONE) {
                values.put(parameter.name(), match.getParams().get(parameter.name()));
            }
        }
        fields.stream().filter(values::containsKey).forEach(name -> values.put(name, field(name, request)));
        try {
            return address.apply(target.fill(values));
        } catch (Mistake noSuchTarget) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, null, noSuchTarget);
        }
    }
}
