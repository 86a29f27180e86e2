package dev.beacon.security;

import dev.beacon.serve.DispatcherServlets;
import dev.beacon.table.CompiledRoute;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.ObservationAuthorizationManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcherEntry;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.WebUtils;

/**
 * Decides whether a matcher may match a request that only a {@code spa} would serve. A spa takes URLs that nobody has
 * declared, so permitting it may override {@code anyRequest()}, but never a rule or a filter that names the URL.
 */
@Lazy
public final class SpaAccess {

    private final Supplier<List<SecurityFilterChain>> chains;
    private final DispatcherServlets servlets;
    private final Callers callers;

    public SpaAccess(ApplicationContext context, DispatcherServlets servlets) {
        this.chains = SingletonSupplier.of(() -> context.getBeanProvider(SecurityFilterChain.class)
                .orderedStream()
                .toList());
        this.servlets = servlets;
        this.callers = new Callers(context);
    }

    /**
     * For a deep link, or a file that does not exist. A later filter might answer such a URL, so it is masked: see
     * {@link SpaMaskFilter}.
     */
    boolean mayMatchUnknownUrl(HttpServletRequest request, CompiledRoute spa) {
        String page = Objects.requireNonNull(spa.page());
        Verdict verdict = askRules(request);
        if (verdict != Verdict.DENIED_BY_DEFAULT || hasFilterOfItsOwn(request, servlets.prefix() + page)) {
            return verdict == Verdict.GRANTED;
        }
        return request instanceof LinkRequest || SpaMaskFilter.mask(request, servlets.prefix(), page);
    }

    boolean mayMatchFile(HttpServletRequest request) {
        return askRules(request) != Verdict.DENIED_BY_NAME;
    }

    /**
     * Whether the request comes from {@link #askRules}. Matchers then act as if there were no spa.
     */
    static boolean isAsking(HttpServletRequest request) {
        return WebUtils.getNativeRequest(request, WithoutSpas.class) != null;
    }

    /** What the filter chain would make of the caller if there were no spa. */
    private Verdict askRules(HttpServletRequest original) {
        HttpServletRequest request = new WithoutSpas(original);
        AuthorizationManager<HttpServletRequest> rules = rulesFor(request);
        AuthorizationResult result = rules == null ? null : rules.authorize(callers::current, request);
        if (rules == null || result == null || result.isGranted()) {
            return Verdict.GRANTED;
        }
        return isNamedBy(rules, request) ? Verdict.DENIED_BY_NAME : Verdict.DENIED_BY_DEFAULT;
    }

    private @Nullable AuthorizationManager<HttpServletRequest> rulesFor(HttpServletRequest request) {
        List<Filter> filters = chains.get().stream()
                .filter(chain -> chain.matches(request))
                .findFirst()
                .map(SecurityFilterChain::getFilters)
                .orElse(List.of());
        for (Filter filter : filters) {
            if (filter instanceof AuthorizationFilter authorization) {
                return withoutObservation(authorization.getAuthorizationManager());
            }
        }
        return null;
    }

    /**
     * Unwraps the manager, so that this trial does not count as a decision in the metrics.
     */
    @SuppressWarnings("unchecked") // The delegate decides on the same requests.
    private static AuthorizationManager<HttpServletRequest> withoutObservation(
            AuthorizationManager<HttpServletRequest> manager) {
        return manager instanceof ObservationAuthorizationManager
                ? Internals.field(manager, "delegate", AuthorizationManager.class)
                : manager;
    }

    private static boolean isNamedBy(Object rules, HttpServletRequest request) {
        try {
            return Internals.items(rules, "mappings", RequestMatcherEntry.class).stream()
                    .map(entry -> entry.getRequestMatcher())
                    .anyMatch(matcher -> !(matcher instanceof AnyRequestMatcher) && matcher.matches(request));
        } catch (Internals.ShapeChanged unreadable) {
            return true;
        }
    }

    /**
     * Whether a filter is mapped to this path but not to the page. One for {@code /reports/*} would run despite the mask.
     */
    private boolean hasFilterOfItsOwn(HttpServletRequest request, String page) {
        String path = UrlPathHelper.defaultInstance.getPathWithinApplication(request);
        return request.getServletContext().getFilterRegistrations().values().stream()
                .map(filter -> filter.getUrlPatternMappings())
                .anyMatch(patterns ->
                        DispatcherServlets.takes(patterns, path) && !DispatcherServlets.takes(patterns, page));
    }

    private enum Verdict {
        GRANTED,

        /** By {@code anyRequest()}, or for want of a rule. */
        DENIED_BY_DEFAULT,

        /** By a rule such as that for {@code /admin/**}, or by rules that cannot be read. */
        DENIED_BY_NAME
    }

    private static final class WithoutSpas extends HttpServletRequestWrapper {

        WithoutSpas(HttpServletRequest request) {
            super(request);
        }
    }
}
