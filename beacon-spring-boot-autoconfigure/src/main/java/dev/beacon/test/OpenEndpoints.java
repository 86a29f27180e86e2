package dev.beacon.test;

import dev.beacon.Endpoint;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the endpoints that an anonymous caller may reach with a list of those that are meant to be open. */
final class OpenEndpoints {

    private OpenEndpoints() {}

    /** What differs, in paragraphs; empty if nothing does. */
    static String differences(List<Endpoint> endpoints, List<String> entries) {
        Set<String> expected = entries.stream().flatMap(OpenEndpoints::byMethod).collect(Collectors.toSet());
        List<Endpoint> open = endpoints.stream()
                .filter(endpoint -> endpoint.getAudience() == Endpoint.Audience.ANYONE
                        || endpoint.getAudience() == Endpoint.Audience.UNKNOWN)
                .toList();
        Set<String> actual =
                open.stream().flatMap(endpoint -> byMethod(endpoint.toString())).collect(Collectors.toSet());
        return paragraph(
                        "These are open too:",
                        open.stream()
                                .filter(endpoint ->
                                        !byMethod(endpoint.toString()).allMatch(expected::contains))
                                .map(OpenEndpoints::describe))
                + paragraph(
                        "These are not open:",
                        entries.stream()
                                .filter(entry -> !byMethod(entry).allMatch(actual::contains))
                                .map(entry -> whyNot(entry, endpoints)));
    }

    /** {@code GET|POST /a} as {@code GET /a} and {@code POST /a}. A path alone stands for {@code ANY}. */
    private static Stream<String> byMethod(String entry) {
        String[] parts = entry.strip().split("\\s+", 2);
        String methods = parts.length == 1 || parts[0].equals("*") ? "ANY" : parts[0].toUpperCase(Locale.ROOT);
        return Stream.of(methods.split("\\|")).map(method -> method + " " + parts[parts.length - 1]);
    }

    private static String whyNot(String entry, List<Endpoint> endpoints) {
        List<String> named = byMethod(entry).toList();
        return endpoints.stream()
                .filter(endpoint -> byMethod(endpoint.toString()).anyMatch(named::contains))
                .findFirst()
                .map(OpenEndpoints::describe)
                .orElseGet(() -> entry + " is no endpoint. "
                        + Suggestions.didYouMean(
                                entry,
                                endpoints.stream().map(Endpoint::toString).toList(),
                                "Write it as --beacon.print=access does."));
    }

    private static String describe(Endpoint endpoint) {
        String rules = endpoint.getRules().isEmpty() ? "no rule" : String.join("; ", endpoint.getRules());
        return "%s (%s) is %s: %s".formatted(endpoint, endpoint.getHandler(), endpoint.getAudience(), rules);
    }

    private static String paragraph(String heading, Stream<String> lines) {
        String body = lines.map(line -> "\n  " + Texts.printable(line)).collect(Collectors.joining());
        return body.isEmpty() ? "" : "\n\n" + heading + body;
    }
}
