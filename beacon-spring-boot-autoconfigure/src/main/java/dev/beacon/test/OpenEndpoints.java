package dev.beacon.test;

import static dev.beacon.inspect.baseline.AccessChanges.conditionsOf;

import dev.beacon.Endpoint;
import dev.beacon.Route;
import dev.beacon.inspect.access.SurveyedEndpoint;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the endpoints that an anonymous caller may reach with a list of those that are meant to be open. An entry
 * covers one handler, so that a second one at the same path does not slip in.
 */
final class OpenEndpoints {

    /** The second handler of Boot's error page, which needs no entry of its own. */
    private static final String ERROR_PAGE_IN_HTML = "BasicErrorController::errorHtml";

    private final List<Endpoint> endpoints;

    /** By {@code GET /path}: the open endpoints that no entry has covered for that method yet. */
    private final Map<String, List<Endpoint>> uncovered = new LinkedHashMap<>();

    private OpenEndpoints(List<Endpoint> endpoints) {
        this.endpoints = endpoints;
        endpoints.stream()
                .filter(OpenEndpoints::isOpen)
                // An entry without conditions goes first to the handler that has none.
                .sorted(Comparator.comparing(
                        endpoint -> !endpoint.getConditions().isEmpty()))
                .forEach(endpoint -> byMethod(endpoint.toString())
                        .forEach(key -> uncovered
                                .computeIfAbsent(key, absent -> new ArrayList<>())
                                .add(endpoint)));
    }

    /** What differs, in paragraphs; empty if nothing does. */
    static String differences(List<Endpoint> endpoints, List<String> entries) {
        OpenEndpoints open = new OpenEndpoints(endpoints);
        List<String> notOpen = new ArrayList<>();
        // Names and entries with conditions are matched first, as each fits only one handler.
        entries.stream()
                .map(String::strip)
                .sorted(Comparator.comparing(entry -> entry.contains("/") && !entry.endsWith("]")))
                .forEachOrdered(entry -> {
                    if (!open.coverNamed(entry) && !open.cover(entry)) {
                        notOpen.add(open.whyNot(entry));
                    }
                });
        Stream<String> openToo = open.uncovered.values().stream()
                .flatMap(List::stream)
                .filter(endpoint -> !endpoint.getHandler().equals(ERROR_PAGE_IN_HTML))
                .distinct()
                .sorted(Comparator.comparing(Endpoint::getPath))
                .map(OpenEndpoints::describe);
        return paragraph("These are open too:", openToo) + paragraph("These are not open:", notOpen.stream());
    }

    private boolean coverNamed(String name) {
        boolean covered = false;
        for (List<Endpoint> handlers : name.contains("/") ? List.<List<Endpoint>>of() : uncovered.values()) {
            covered |= handlers.removeIf(endpoint -> name.equals(nameOf(endpoint)));
        }
        return covered;
    }

    private boolean cover(String entry) {
        String requests = withoutConditions(entry);
        String conditions = entry.substring(requests.length());
        boolean coveredAll = true;
        for (String key : byMethod(requests).toList()) {
            List<Endpoint> handlers = uncovered.getOrDefault(key, new ArrayList<>());
            coveredAll &= handlers.stream()
                    .filter(endpoint -> conditions.isEmpty() || conditions.equals(conditionsOf(endpoint)))
                    .findFirst()
                    .map(handlers::remove)
                    .orElse(false);
        }
        return coveredAll;
    }

    private String whyNot(String entry) {
        List<String> keys = byMethod(withoutConditions(entry)).toList();
        List<Endpoint> named = endpoints.stream()
                .filter(endpoint -> entry.equals(nameOf(endpoint))
                        || byMethod(endpoint.toString()).anyMatch(keys::contains))
                .toList();
        if (named.isEmpty()) {
            List<String> known = endpoints.stream()
                    .flatMap(endpoint -> Stream.of(endpoint.toString(), nameOf(endpoint)))
                    .filter(Objects::nonNull)
                    .toList();
            return entry + " is no endpoint. "
                    + Suggestions.didYouMean(entry, known, "Write it as --beacon.print=baseline does.");
        }
        return named.stream()
                .filter(endpoint -> !isOpen(endpoint))
                .findFirst()
                .map(OpenEndpoints::describe)
                .orElse(entry
                        + " has no open handler with these methods and conditions, other than those of other entries.");
    }

    private static boolean isOpen(Endpoint endpoint) {
        return SurveyedEndpoint.isOpen(endpoint.getAudience());
    }

    private static @Nullable String nameOf(Endpoint endpoint) {
        Route route = SurveyedEndpoint.routeOf(endpoint);
        return route == null ? null : route.getName();
    }

    private static String withoutConditions(String entry) {
        return entry.endsWith("]") ? entry.split(" \\[", 2)[0] : entry;
    }

    /** {@code GET|POST /a} as {@code GET /a} and {@code POST /a}. A path alone stands for {@code ANY}. */
    private static Stream<String> byMethod(String entry) {
        String[] parts = entry.split("\\s+", 2);
        String methods = parts.length == 1 || parts[0].equals("*") ? "ANY" : parts[0].toUpperCase(Locale.ROOT);
        return Stream.of(methods.split("\\|")).map(method -> method + " " + parts[parts.length - 1]);
    }

    private static String describe(Endpoint endpoint) {
        String rules = endpoint.getRules().isEmpty() ? "no rule" : String.join("; ", endpoint.getRules());
        return "%s%s (%s) is %s: %s"
                .formatted(
                        endpoint.toString(),
                        conditionsOf(endpoint),
                        endpoint.getHandler(),
                        endpoint.getAudience(),
                        rules);
    }

    private static String paragraph(String heading, Stream<String> lines) {
        String body = lines.map(line -> "\n  " + Texts.printable(line)).collect(Collectors.joining());
        return body.isEmpty() ? "" : "\n\n" + heading + body;
    }
}
