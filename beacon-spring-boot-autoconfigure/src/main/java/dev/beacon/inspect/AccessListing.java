package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;

/** Writes the access report for a terminal. It holds no line number, so that it changes only when access does. */
final class AccessListing {

    private AccessListing() {}

    static String of(AccessReport report) {
        StringBuilder text = new StringBuilder(new Columns<>(report.endpoints())
                .add("AUDIENCE", endpoint -> Texts.inWords(endpoint.getAudience()))
                .add("METHODS", endpoint -> MethodSet.ofOrAny(endpoint.getMethods()))
                .add("DOMAIN", Endpoint::getDomain)
                .add("PATH", Endpoint::getPath)
                .add("HANDLER", Endpoint::getHandler)
                .add("BECAUSE", endpoint -> String.join("; ", endpoint.getRules()))
                .render());
        text.append(report.findings().isEmpty() ? "" : "\nRules that do nothing\n");
        report.findings()
                .forEach(finding ->
                        text.append("  ").append(Texts.printable(finding)).append('\n'));
        return text.toString();
    }
}
