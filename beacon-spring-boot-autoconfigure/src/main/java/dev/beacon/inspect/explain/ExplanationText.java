package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Route;
import dev.beacon.inspect.explain.Explained.Responder;
import dev.beacon.support.Texts;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes an explanation for a terminal. */
final class ExplanationText {

    private final StringJoiner lines = new StringJoiner("\n");
    private final Explained explained;

    private ExplanationText(Explained explained) {
        this.explained = explained;
    }

    static String of(Explained explained) {
        return new ExplanationText(explained).write();
    }

    private String write() {
        line(explained.method() + " " + explained.url());
        field("Read as", isReadAsWritten() ? "" : explained.readAs());
        if (explained.by() == Responder.BEACON) {
            answerOfBeacon(explained.match());
        } else {
            answerElsewhere();
        }
        Endpoint endpoint = explained.endpoint();
        if (endpoint != null) {
            field("Audience", Texts.inWords(endpoint.getAudience()));
            field("Because", String.join("; ", endpoint.getRules()));
        }
        explained.notes().forEach(note -> field("Note", note));
        nearMisses(explained.nearMisses());
        return lines.toString();
    }

    private boolean isReadAsWritten() {
        RequestLine written = RequestLine.parse(explained.method(), explained.url());
        return written.method().equals(explained.received().method())
                && written.uri().equals(explained.received().uri());
    }

    private void answerElsewhere() {
        Integer status = explained.status();
        if (explained.by() == Responder.FILTER) {
            field("Result", status == null ? "a servlet filter answers" : status + ", from a servlet filter");
        } else {
            field("Result", status == null ? "found" : status + ", not from a route");
        }
        Endpoint endpoint = explained.endpoint();
        if (endpoint != null) {
            field("Endpoint", endpoint + " (" + Texts.inWords(endpoint.getKind()) + ")");
            field("Handler", endpoint.getHandler());
        }
        field("Allow", String.join(", ", explained.allowedMethods()));
    }

    private void answerOfBeacon(Match match) {
        field("Result", result(match));
        Route route = match.getRoute();
        if (route != null) {
            field("Route", route + " (" + nameAndSource(route) + ")");
            field("Produces", String.join(", ", route.getProduces()));
            field("Consumes", String.join(", ", route.getConsumes()));
            field("Headers", String.join(", ", route.getHeaders()));
            field("Query", String.join(", ", route.getQuery()));
            field("Version", Objects.requireNonNullElse(route.getVersion(), ""));
            field("Handler", match.isFound() ? route.getHandler() : "");
        }
        field("Fallback", Objects.requireNonNullElse(explained.fallback(), ""));
        field("Allow", String.join(", ", explained.allowedMethods()));
        field("Parameters", parameters(match.getParams()));
        field("Finders", Verdicts.finders(explained));
        field("Middleware", String.join(", ", match.getMiddleware()));
        if (!explained.auth().isEmpty()) {
            field("Auth", String.join(", ", explained.auth()));
        } else if (route != null) {
            field("Auth", route.isPublic() ? "public" : String.join(", ", route.getAuth()));
        }
    }

    private String result(Match match) {
        if (match.getRedirect() != null) {
            return "308, a redirect to " + match.getRedirect();
        }
        if (match.getError() != null) {
            return match.getStatus() + " " + match.getError();
        }
        if (!match.isFound()) {
            return "200, the automatic answer to OPTIONS";
        }
        return explained.finders().isEmpty() ? "found" : "found, or 404 if a finder finds nothing";
    }

    private static String parameters(Map<String, @Nullable Object> parameters) {
        StringJoiner text = new StringJoiner(", ");
        parameters.forEach((name, value) -> text.add(name + " = " + literal(value)));
        return text.toString();
    }

    static String literal(@Nullable Object value) {
        if (value instanceof List<?> segments) {
            return "[" + Texts.quoteAll(segments) + "]";
        }
        return value == null ? "null" : Texts.quote(value);
    }

    private void nearMisses(List<NearMiss> misses) {
        if (!misses.isEmpty()) {
            line("");
            line("Near misses");
        }
        for (NearMiss miss : misses) {
            Route route = miss.route();
            line("  " + miss.endpoint() + " ("
                    + (route == null ? miss.endpoint().getHandler() : nameAndSource(route)) + ")");
            line("    " + miss.detail());
        }
    }

    private static String nameAndSource(Route route) {
        return (route.getName() == null ? "" : route.getName() + ", ") + route.getSource();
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
