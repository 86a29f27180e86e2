package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.inspect.explain.Explained;
import dev.beacon.inspect.explain.Explainer;
import dev.beacon.inspect.explain.Verdicts;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;
import dev.beacon.table.Match;
import dev.beacon.table.Origin;
import dev.beacon.table.RequestLine;
import dev.beacon.table.binding.NothingFound;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Shows a browser why it got a 404 or 405, and what came close. It is for {@code beacon.debug} alone. Every such miss
 * ends in an exception, whether Beacon or Spring finds it, so this is an exception resolver.
 */
public final class DebugPage implements HandlerExceptionResolver, Ordered, WebMvcConfigurer {

    private static final Log logger = LogFactory.getLog(DebugPage.class);

    /**
     * Marks a request that ended in an exception. So its fallback, if it had one, did not answer.
     */
    private static final String UNANSWERED = DebugPage.class.getName() + ".UNANSWERED";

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

    private final Explainer explainer;

    public DebugPage(Explainer explainer) {
        this.explainer = explainer;
    }

    /** Just ahead of Spring's own resolvers. */
    @Override
    public int getOrder() {
        return -1;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        request.setAttribute(UNANSWERED, true);
        HttpStatus status = statusOfMiss(failure);
        if (status == null || !wantsPage(request) || response.isCommitted()) {
            return null;
        }
        Explained explained = explain(request);
        String verdict = verdict(explained, status);
        if (verdict == null) {
            return null;
        }
        try {
            show(status, verdict, explained, response);
        } catch (IOException browserLeft) {
            logger.debug("The debug page could not be sent.", browserLeft);
        }
        return new ModelAndView();
    }

    /**
     * Logs the explanation when a fallback has answered, since no debug page is shown then.
     */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {
            @Override
            public void afterCompletion(
                    HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception ex) {
                if (logger.isInfoEnabled() && wasAnsweredByFallback(request)) {
                    logger.info("A fallback answered in place of the debug page.\n" + explain(request));
                }
            }
        });
    }

    private static boolean wasAnsweredByFallback(HttpServletRequest request) {
        return request.getAttribute(UNANSWERED) == null
                && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match
                && (match.getStatus() == 404 || match.getStatus() == 405)
                && match.target() != null;
    }

    private static @Nullable HttpStatus statusOfMiss(Exception failure) {
        if (failure instanceof HttpRequestMethodNotSupportedException) {
            return HttpStatus.METHOD_NOT_ALLOWED;
        }
        return failure instanceof NoHandlerFoundException
                        || failure instanceof NoResourceFoundException
                        || failure instanceof NothingFound
                ? HttpStatus.NOT_FOUND
                : null;
    }

    /** Another servlet, such as that of a management port, may borrow this resolver but has other endpoints. */
    private boolean wantsPage(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return accept != null
                && accept.contains("text/html")
                && request.getDispatcherType() != DispatcherType.ERROR
                && request.getDispatcherType() != DispatcherType.INCLUDE
                && explainer.servlets().receive(request);
    }

    /** The query is left out of the URL that is shown and logged, since it may hold a secret. */
    private Explained explain(HttpServletRequest request) {
        RequestLine line = RequestLine.withHost(request, ServletRequestPathUtils.parse(request));
        Map<String, String> headers = new HashMap<>();
        Collections.list(request.getHeaderNames()).forEach(name -> headers.put(name, request.getHeader(name)));
        return explainer.explain(new Origin(line.secure(), line.host(), line.port()) + line.uri(), line, headers);
    }

    /**
     * The sentence that explains the status. Null if routing did not cause it, as when a handler threw the exception itself.
     */
    private static @Nullable String verdict(Explained explained, HttpStatus status) {
        if (status == HttpStatus.NOT_FOUND && !explained.finders().isEmpty()) {
            return "The route %s fits, but %s found nothing: %s."
                    .formatted(
                            explained.match().getRoute(),
                            explained.finders().size() == 1 ? "its finder" : "one of its finders",
                            Verdicts.finders(explained));
        }
        return Objects.equals(explained.status(), status.value()) ? Verdicts.of(explained) : null;
    }

    private static void show(HttpStatus status, String verdict, Explained explained, HttpServletResponse response)
            throws IOException {
        String title = status.value() + " " + status.getReasonPhrase();
        RequestLine line = explained.received();
        String body = BODY.formatted(
                title,
                escape(line.method()),
                escape(line.path().isEmpty() ? "/" : line.path()),
                escape(verdict),
                list(explained.nearMisses()));
        response.setStatus(status.value());
        if (!explained.allowedMethods().isEmpty()) {
            response.setHeader(HttpHeaders.ALLOW, String.join(", ", explained.allowedMethods()));
        }
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.getOutputStream().write(Pages.plain(title, body).getBytes(StandardCharsets.UTF_8));
    }

    private static String list(List<NearMiss> misses) {
        if (misses.isEmpty()) {
            return "";
        }
        return misses.stream()
                .map(DebugPage::item)
                .collect(Collectors.joining("", "<h2>Near misses</h2>\n<ul class=\"misses\">\n", "</ul>\n"));
    }

    private static String item(NearMiss miss) {
        Endpoint endpoint = miss.endpoint();
        Route route = miss.route();
        return NEAR_MISS.formatted(
                Texts.inWords(miss.reason()),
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
