package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Router;
import dev.beacon.inspect.explain.ExplainedMatch;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.support.Outcome;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a whole URL as a browser sends it, with the context path and the servlet path. {@code Router} takes neither. */
public record ApplicationRoot(DispatcherServlets servlets, LiveTable tables) {

    private static final Pattern WHOLE_URL = Pattern.compile("(?is)(https?://[^/?#]*)(.*)");

    Explanation explain(Router router, String method, String url, Map<String, String> headers) {
        String root = servlets.contextPath() + servlets.prefix();
        Matcher whole = WHOLE_URL.matcher(url);
        if (root.isEmpty() || !whole.matches()) {
            return router.explain(method, url, headers);
        }
        Matcher within =
                Pattern.compile("(?s)" + Pattern.quote(root) + "($|[/?#].*)").matcher(whole.group(2));
        if (within.matches()) {
            Explanation inner = router.explain(method, whole.group(1) + within.group(1), headers);
            return new Explanation(method, url, inner.match(), inner.nearMisses());
        }
        String note = "The URL is outside the application, whose paths start with " + root + ".";
        Outcome<Endpoint> outside =
                new Outcome<>(Outcome.Responder.BEACON, null, 404, Set.of(), List.of(note), List.of());
        Match none = tables.current().plainNotFound();
        return new Explanation(method, url, new ExplainedMatch(none, outside), List.of());
    }
}
