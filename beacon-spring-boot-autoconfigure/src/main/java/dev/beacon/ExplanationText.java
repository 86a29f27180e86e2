package dev.beacon;

import dev.beacon.support.Answering;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes an {@link Explanation} for a terminal. */
final class ExplanationText {

    private final StringJoiner lines = new StringJoiner("\n");

    private ExplanationText() {}

    static String of(Explanation explanation) {
        ExplanationText text = new ExplanationText();
        text.line(explanation.method() + " " + explanation.url());
        text.answer(explanation.match());
        text.nearMisses(explanation.nearMisses());
        return text.lines.toString();
    }

    private void answer(RouteMatch match) {
        field("Result", outcome(match));
        Route route = match.getRoute();
        if (route != null) {
            field("Route", describe(route));
            field("Produces", String.join(", ", route.getProduces()));
            field("Consumes", String.join(", ", route.getConsumes()));
            field("Headers", String.join(", ", route.getHeaders()));
            field("Query", String.join(", ", route.getQuery()));
            field("Version", Objects.requireNonNullElse(route.getVersion(), ""));
        }
        List<String> auth = List.of();
        if (match instanceof Answering answering) {
            field(match.isFound() ? "Handler" : "Fallback", Objects.requireNonNullElse(answering.targetHandler(), ""));
            auth = answering.targetAuth();
        }
        field("Allow", String.join(", ", match.getAllowedMethods()));
        field("Parameters", parameters(match.getParams()));
        field("Middleware", String.join(", ", match.getMiddleware()));
        if (!auth.isEmpty()) {
            field("Auth", String.join(", ", auth));
        } else if (route != null) {
            field("Auth", route.isPublic() ? "public" : String.join(", ", route.getAuth()));
        }
    }

    private static String outcome(RouteMatch match) {
        RouterError error = match.getError();
        if (match.getRedirect() != null) {
            return "308, a redirect to " + match.getRedirect();
        }
        if (error != null) {
            return match.getStatus() == error.getStatus()
                    ? error.getStatus() + " " + error
                    : match.getStatus() + ", routes fit but for their conditions";
        }
        return match.isFound() ? "found" : "200, the automatic answer to OPTIONS";
    }

    private static String parameters(Map<String, @Nullable Object> parameters) {
        StringJoiner text = new StringJoiner(", ");
        parameters.forEach((name, value) -> text.add(name + " = " + literal(value)));
        return text.toString();
    }

    private static String literal(@Nullable Object value) {
        if (value instanceof List<?> segments) {
            return "[" + Texts.quoteAll(segments) + "]";
        }
        return value == null ? "null" : Texts.quote(value);
    }

    private void nearMisses(List<Explanation.NearMiss> misses) {
        if (!misses.isEmpty()) {
            line("");
            line("Near misses");
        }
        for (Explanation.NearMiss miss : misses) {
            line("  " + describe(miss.route()));
            line("    " + miss.detail());
        }
    }

    private static String describe(Route route) {
        String name = route.getName() == null ? "" : route.getName() + ", ";
        return route + " (" + name + route.getSource() + ")";
    }

    private void field(String label, String value) {
        if (!value.isEmpty()) {
            line("  %-10s  %s".formatted(label, value));
        }
    }

    private void line(String text) {
        lines.add(Texts.printable(text));
    }
}
