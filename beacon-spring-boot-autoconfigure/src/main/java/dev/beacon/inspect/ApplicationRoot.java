package dev.beacon.inspect;

import dev.beacon.inspect.explain.Explained;
import dev.beacon.inspect.explain.Explainer;
import dev.beacon.table.RequestLine;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.http.HttpStatus;

/**
 * Explains URLs as people type them and browsers send them, which may start with the context path and the servlet
 * path. {@code Router} takes neither.
 */
public record ApplicationRoot(Explainer explainer) {

    private static final Pattern WHOLE_URL = Pattern.compile("(?i)https?://");

    /**
     * The root is the context path and the servlet path. A whole URL must include it. A bare path is read within the
     * application first, and then with the root taken off, since people often type it.
     */
    public Explained explain(String method, String url, Map<String, String> headers) {
        String root = explainer.servlets().contextPath() + explainer.servlets().prefix();
        RequestLine written = RequestLine.parse(method, url);
        boolean hasRoot = !root.isEmpty() && (written.uri() + "/").startsWith(root + "/");
        if (!root.isEmpty() && WHOLE_URL.matcher(url).lookingAt()) {
            return hasRoot
                    ? explainer.explain(url, startingAfter(root, written), headers)
                    : explainer.outside(
                            url, written, "The URL is outside the application, whose paths start with " + root + ".");
        }
        Explained within = explainer.explain(url, written.below(root), headers);
        if (!hasRoot) {
            return within;
        }
        return isNotFound(within)
                ? explainer.explain(url, startingAfter(root, written), headers)
                : within.withNote(
                        "A path alone is read within the application. If you meant %s as its root, leave that out."
                                .formatted(root));
    }

    private static RequestLine startingAfter(String root, RequestLine written) {
        String path = written.uri().substring(root.length());
        return written.withPath(path.isEmpty() ? "/" : path).below(root);
    }

    private static boolean isNotFound(Explained explained) {
        return Objects.equals(explained.status(), HttpStatus.NOT_FOUND.value());
    }
}
