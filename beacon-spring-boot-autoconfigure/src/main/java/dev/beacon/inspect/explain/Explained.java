package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.Origin;
import dev.beacon.table.RequestLine;
import dev.beacon.table.chain.Chain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Explanation}, with the rest of what the terminal, the explorer and the debug page show.
 *
 * @param asked the request as it was given, with the context path if the asker knows of one
 * @param received the same as the servlet gets it, after filters have changed its method or its trailing slash
 * @param status null where a handler is called, or where a filter decides it
 * @param notes whole sentences, such as which servlet filters may answer first
 */
public record Explained(
        String url,
        RequestLine asked,
        RequestLine received,
        Match match,
        Responder by,
        @Nullable Endpoint endpoint,
        @Nullable Integer status,
        Set<String> allowedMethods,
        List<String> notes,
        List<Explanation.NearMiss> nearMisses)
        implements Explanation {

    /** Which part of the application answers. */
    public enum Responder {
        /** A route, or else what the match says. A plain 404 is Beacon's too. */
        BEACON,
        /** Another handler mapping of Spring MVC. */
        SPRING,
        /** A servlet filter or another servlet, so that Spring MVC never sees the request. */
        FILTER
    }

    public Explained {
        notes = List.copyOf(notes);
        nearMisses = List.copyOf(nearMisses);
    }

    @Override
    public String method() {
        return asked.method();
    }

    /** The request that is answered, such as {@code DELETE http://localhost/shop/photos/3}. It has no query. */
    public String readAs() {
        return received.method() + " " + new Origin(received.secure(), received.host(), received.port())
                + received.uri();
    }

    /** The handler that answers in place of a route, if a fallback does. */
    public @Nullable String fallback() {
        CompiledRoute target = match.target();
        return target == null || match.isFound() ? null : target.getHandler();
    }

    /** The checks that run before the route or fallback, with those of each {@code when}. */
    public List<String> auth() {
        Chain chain = match.chain();
        return chain == null ? List.of() : chain.auth();
    }

    /** By parameter, the finders that run for this request. Any of them may turn it into a 404. */
    public Map<String, String> finders() {
        Map<String, String> running = new LinkedHashMap<>();
        if (by == Responder.BEACON && match.isFound()) {
            match.bindings().finders().forEach((parameter, finder) -> {
                if (match.getParams().get(parameter) != null) {
                    running.put(parameter, finder.description());
                }
            });
        }
        return running;
    }

    public Explained withNote(String note) {
        List<String> more = Stream.concat(Stream.of(note), notes.stream()).toList();
        return new Explained(url, asked, received, match, by, endpoint, status, allowedMethods, more, nearMisses);
    }

    @Override
    public String toString() {
        return ExplanationText.of(this);
    }
}
