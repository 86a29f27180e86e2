package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.inspect.access.SurveyedEndpoint;
import dev.beacon.inspect.explain.ExplainedMatch;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.serve.MissPage;
import dev.beacon.support.Outcome;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/** Shows a browser the endpoints that came close to its 404 or 405. It is for {@code beacon.debug} alone. */
public record DebugPage(Router router) implements MissPage, HandlerExceptionResolver, Ordered {

    private static final Log logger = LogFactory.getLog(DebugPage.class);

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
            <span class="source">%s · audience: %s</span><p>%s</p></div></li>
            """;

    @Override
    public boolean render(HttpServletRequest request, HttpServletResponse response, RouteMatch miss)
            throws IOException {
        RouterError error = miss.getError();
        if (error == null || !isMiss(error) || !wantsHtml(request)) {
            return false;
        }
        show(error, miss.getAllowedMethods(), request, response);
        return true;
    }

    /** The 405 of an annotated controller is thrown by its mapping, and so never gets to Beacon's. */
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (handler != null
                || !(failure instanceof HttpRequestMethodNotSupportedException refusal)
                || !wantsHtml(request)) {
            return null;
        }
        List<String> allowed = List.of(Objects.requireNonNullElse(refusal.getSupportedMethods(), new String[0]));
        response.setHeader(HttpHeaders.ALLOW, String.join(", ", allowed));
        try {
            show(RouterError.METHOD_NOT_ALLOWED, allowed, request, response);
        } catch (IOException browserLeft) {
            logger.debug("The debug page could not be sent.", browserLeft);
        }
        return new ModelAndView();
    }

    /** Just ahead of Spring's own resolvers. */
    @Override
    public int getOrder() {
        return -1;
    }

    @Override
    public void beforeFallback(HttpServletRequest request, RouteMatch miss) {
        Explanation explanation = isMiss(miss.getError()) && logger.isInfoEnabled() ? explain(request) : null;
        if (explanation != null) {
            logger.info("A fallback answers in place of the debug page.\n" + explanation);
        }
    }

    private static boolean isMiss(@Nullable RouterError error) {
        return error != null && (error.getStatus() == 404 || error.getStatus() == 405);
    }

    private void show(
            RouterError error, Collection<String> allowed, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        HttpStatus status = HttpStatus.valueOf(error.getStatus());
        String title = status.value() + " " + status.getReasonPhrase();
        String path = escape(pathWithinApplication(request));
        Explanation explanation = explain(request);
        Outcome<Endpoint> outcome = explanation == null ? null : ExplainedMatch.outcomeOf(explanation);
        String list = list(outcome == null ? List.of() : outcome.nearMisses());
        String body = BODY.formatted(title, escape(request.getMethod()), path, escape(summary(error, allowed)), list);
        response.setStatus(error.getStatus());
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.getOutputStream().write(Pages.plain(title, body).getBytes(StandardCharsets.UTF_8));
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

    private @Nullable Explanation explain(HttpServletRequest request) {
        String origin = "%s://%s:%d"
                .formatted(request.isSecure() ? "https" : "http", request.getServerName(), request.getServerPort());
        try {
            return router.explain(request.getMethod(), origin + pathWithinApplication(request));
        } catch (IllegalArgumentException ex) {
            // The request's host is not a valid one, so nothing came close.
            return null;
        }
    }

    private static String summary(RouterError error, Collection<String> allowed) {
        return switch (error) {
            case METHOD_NOT_ALLOWED -> "This path is served for " + String.join(", ", allowed) + ".";
            case WHERE_REGEX_ERROR -> "A route fits, but a constraint refused a value.";
            case CONTROLLER_RESOLVE_ERROR -> "The controller at this path has no such method.";
            case REST_RESOLVE_ERROR -> "The resource's class lacks the method for this action.";
            default -> "No route, controller or static file fits this request.";
        };
    }

    private static String list(List<Outcome.CloseEndpoint<Endpoint>> misses) {
        if (misses.isEmpty()) {
            return "";
        }
        return misses.stream()
                .map(DebugPage::item)
                .collect(Collectors.joining("", "<h2>Near misses</h2>\n<ul class=\"misses\">\n", "</ul>\n"));
    }

    private static String item(Outcome.CloseEndpoint<Endpoint> miss) {
        Endpoint endpoint = miss.endpoint();
        Route route = SurveyedEndpoint.routeOf(endpoint);
        return NEAR_MISS.formatted(
                Texts.inWords(Explanation.Reason.valueOf(miss.reason())),
                escape(MethodSet.ofOrAny(endpoint.getMethods())),
                escape(Objects.requireNonNullElse(endpoint.getDomain(), "") + endpoint.getPath()),
                escape(route == null ? endpoint.getHandler() : route.getSource()),
                Texts.inWords(endpoint.getAudience()),
                escape(miss.detail()));
    }

    private static String escape(Object text) {
        return HtmlUtils.htmlEscape(Texts.printable(text), "UTF-8");
    }
}
