package dev.beacon;

import dev.beacon.support.Answering;
import dev.beacon.support.Outcome;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes an {@link Explanation} for a terminal. */
final class ExplanationText {

    private final StringJoiner lines = new StringJoiner("\n");

    private ExplanationText() {}

    static String of(Explanation explanation) {
        ExplanationText text = new ExplanationText();
        text.line(explanation.method() + " " + explanation.url());
        Outcome<?> outcome = explanation.outcome();
        if (outcome == null || outcome.by() == Outcome.Responder.BEACON) {
            text.answer(
                    explanation.match(),
                    outcome == null ? explanation.match().getAllowedMethods() : outcome.allowedMethods());
        } else {
            text.answerElsewhere(outcome, explanation.endpoint());
        }
        text.audience(explanation.endpoint());
        if (outcome != null) {
            outcome.notes().forEach(note -> text.field("Note", note));
        }
        text.nearMisses(explanation.nearMisses(), outcome);
        return text.lines.toString();
    }

    private void answerElsewhere(Outcome<?> outcome, @Nullable Endpoint endpoint) {
        if (outcome.by() == Outcome.Responder.FILTER) {
            field("Result", "a servlet filter answers");
        } else {
            field("Result", outcome.status() == null ? "found" : outcome.status() + ", not from a route");
        }
        if (endpoint != null) {
            field("Endpoint", describe(endpoint));
            field("Handler", endpoint.getHandler());
        }
        field("Allow", String.join(", ", outcome.allowedMethods()));
    }

    private void audience(@Nullable Endpoint endpoint) {
        if (endpoint != null) {
            field("Audience", Texts.inWords(endpoint.getAudience()));
            field("Because", String.join("; ", endpoint.getRules()));
        }
    }

    private void answer(RouteMatch match, Set<String> allowedMethods) {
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
        field("Allow", String.join(", ", allowedMethods));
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

    private void nearMisses(List<Explanation.NearMiss> routes, @Nullable Outcome<?> outcome) {
        List<String> misses = new ArrayList<>();
        routes.forEach(miss -> Collections.addAll(misses, describe(miss.route()), "  " + miss.detail()));
        if (outcome != null) {
            for (Outcome.CloseEndpoint<?> miss : outcome.nearMisses()) {
                if (miss.endpoint() instanceof Endpoint other && other.getKind() != Endpoint.Kind.ROUTE) {
                    Collections.addAll(misses, other + " (" + other.getHandler() + ")", "  " + miss.detail());
                }
            }
        }
        if (!misses.isEmpty()) {
            line("");
            line("Near misses");
        }
        misses.forEach(miss -> line("  " + miss));
    }

    private static String describe(Endpoint endpoint) {
        return endpoint + " (" + Texts.inWords(endpoint.getKind()) + ")";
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
