package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the access report for a terminal. It holds no line number, so that it changes only when access does. */
final class AccessListing {

    private AccessListing() {}

    static String of(AccessReport report) {
        List<Endpoint> endpoints = report.endpoints();
        Map<String, Long> alike =
                endpoints.stream().collect(Collectors.groupingBy(Endpoint::toString, Collectors.counting()));
        String table = new Columns<>(endpoints)
                .add("AUDIENCE", endpoint -> Texts.inWords(endpoint.getAudience()))
                .add("METHODS", endpoint -> MethodSet.ofOrAny(endpoint.getMethods()))
                .add("DOMAIN", Endpoint::getDomain)
                .add("PATH", Endpoint::getPath)
                // Conditions are shown only where they tell two rows apart. Most are media types, which would fill the
                // screen.
                .add(
                        "CONDITIONS",
                        endpoint -> alike.getOrDefault(endpoint.toString(), 1L) > 1
                                ? String.join(" ", endpoint.getConditions())
                                : "")
                .add("HANDLER", Endpoint::getHandler)
                .add("BECAUSE", endpoint -> String.join("; ", endpoint.getRules()))
                .render();
        return table
                + "\n"
                + Totals.of(
                        "endpoint",
                        endpoints.stream().map(Endpoint::getAudience).toList())
                + section(
                        "The application's own filters, which may answer or forward before any rule", report.filters())
                + section("Findings", report.findings());
    }

    private static String section(String heading, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : lines.stream()
                        .map(line -> "  " + Texts.printable(line) + "\n")
                        .collect(Collectors.joining("", "\n" + heading + "\n", ""));
    }
}
