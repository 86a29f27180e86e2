package dev.beacon.inspect;

import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.match.MethodSet;
import dev.beacon.support.Texts;
import dev.beacon.web.MissPage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/** Shows a browser the routes that came close to its 404 or 405. It is for {@code beacon.debug} alone. */
public final class DebugPage implements MissPage {

    private static final String BODY = """
            <main class="miss-page">
            <p class="eyebrow">%s</p>
            <h1><span class="method">%s</span> <code>%s</code></h1>
            <p>%s</p>
            %s<footer>You see this page because <code>beacon.debug</code> is on.</footer>
            </main>
            """;

    private static final String NEAR_MISS = """
            <li><span class="reason">%s</span><div><span class="method">%s</span> <code>%s</code> \
            <span class="source">%s</span><p>%s</p></div></li>
            """;

    private final Router router;

    public DebugPage(Router router) {
        this.router = router;
    }

    @Override
    public boolean render(HttpServletRequest request, HttpServletResponse response, RouteMatch miss)
            throws IOException {
        RouterError error = miss.getError();
        if (error == null || (error.getStatus() != 404 && error.getStatus() != 405) || !wantsHtml(request)) {
            return false;
        }
        String path = pathWithinApplication(request);
        HttpStatus status = HttpStatus.valueOf(error.getStatus());
        String title = status.value() + " " + status.getReasonPhrase();
        String list = list(nearMisses(request, path));
        String body =
                BODY.formatted(title, escape(request.getMethod()), escape(path), escape(summary(error, miss)), list);
        response.setStatus(error.getStatus());
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.getOutputStream().write(Pages.plain(title, body).getBytes(StandardCharsets.UTF_8));
        return true;
    }

    private static boolean wantsHtml(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return accept != null && accept.contains("text/html");
    }

    private static String pathWithinApplication(HttpServletRequest request) {
        String path = ServletRequestPathUtils.parseAndCache(request)
                .pathWithinApplication()
                .value();
        return path.isEmpty() ? "/" : path;
    }

    private List<Explanation.NearMiss> nearMisses(HttpServletRequest request, String path) {
        String origin = "%s://%s:%d"
                .formatted(request.isSecure() ? "https" : "http", request.getServerName(), request.getServerPort());
        try {
            return router.explain(request.getMethod(), origin + path).nearMisses();
        } catch (IllegalArgumentException ex) {
            // The request's host is not a valid one, so no route came close.
            return List.of();
        }
    }

    private static String summary(RouterError error, RouteMatch miss) {
        return switch (error) {
            case METHOD_NOT_ALLOWED -> "This path is served for " + String.join(", ", miss.getAllowedMethods()) + ".";
            case WHERE_REGEX_ERROR -> "A route fits, but a constraint refused a value.";
            case CONTROLLER_RESOLVE_ERROR -> "The controller at this path has no such method.";
            case REST_RESOLVE_ERROR -> "The resource's class lacks the method for this action.";
            default -> "No route fits this request.";
        };
    }

    private static String list(List<Explanation.NearMiss> misses) {
        if (misses.isEmpty()) {
            return "";
        }
        return misses.stream()
                .map(DebugPage::item)
                .collect(Collectors.joining("", "<h2>Near misses</h2>\n<ul class=\"misses\">\n", "</ul>\n"));
    }

    private static String item(Explanation.NearMiss miss) {
        Route route = miss.route();
        String reason = miss.reason().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        String methods = escape(MethodSet.ofOrAny(route.getMethods()));
        String address = escape(Objects.requireNonNullElse(route.getDomain(), "") + route.getPath());
        return NEAR_MISS.formatted(reason, methods, address, escape(route.getSource()), escape(miss.detail()));
    }

    private static String escape(Object text) {
        return HtmlUtils.htmlEscape(Texts.printable(text), "UTF-8");
    }
}
