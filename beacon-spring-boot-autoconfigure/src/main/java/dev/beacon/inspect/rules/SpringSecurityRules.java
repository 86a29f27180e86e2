package dev.beacon.inspect.rules;

import dev.beacon.AuthCheck;
import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.ExpressionRules;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.Requests;
import dev.beacon.inspect.access.SecurityRules;
import dev.beacon.inspect.rules.UrlRules.UrlRule;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authorization.ObservationAuthorizationManager;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.access.intercept.RequestMatcherDelegatingAuthorizationManager;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.debug.DebugFilter;
import org.springframework.security.web.util.matcher.RequestMatcherEntry;
import org.springframework.web.context.WebApplicationContext;

/** Internal: reads the application's filter chains and method security for the access report. */
public final class SpringSecurityRules implements SecurityRules {

    private static final String FILTER = "springSecurityFilterChain";

    private final MatcherReader matchers;
    private final ManagerReader managers;
    private final MethodRules methods;
    private final AnsweringFilters filters;
    private final @Nullable UrlRules chains;
    private final @Nullable FilterChainProxy firewalled;

    /** {@code servletPath} is where the dispatcher servlet is mapped: empty, or a path such as {@code /app}. */
    public SpringSecurityRules(ApplicationContext context, String servletPath) {
        Object filter = context.containsBean(FILTER) ? context.getBean(FILTER) : null;
        Object proxy = filter instanceof DebugFilter debug ? debug.getFilterChainProxy() : filter;
        List<SecurityFilterChain> all = proxy instanceof FilterChainProxy known ? known.getFilterChains() : List.of();
        this.matchers = new MatcherReader(
                context instanceof WebApplicationContext web ? web.getServletContext() : null, servletPath);
        this.managers = new ManagerReader(
                context,
                all.stream()
                        .flatMap(chain -> chain.getFilters().stream())
                        .filter(AnonymousAuthenticationFilter.class::isInstance)
                        .map(AnonymousAuthenticationFilter.class::cast)
                        .toList());
        this.methods = new MethodRules(context, managers);
        this.filters = new AnsweringFilters(all, matchers);
        this.firewalled = proxy instanceof FilterChainProxy known ? known : null;
        if (filter == null) {
            this.chains = null;
        } else if (proxy instanceof FilterChainProxy && seesEveryRequest(context)) {
            this.chains =
                    new UrlRules(all.stream().map(this::read).toList(), Admission.EVERYONE.named("no filter chain"));
        } else {
            this.chains = UrlRules.unreadable("the application's own " + FILTER + " set-up");
        }
    }

    /** Boot registers the filter for all URLs, unless the application registers it in some way of its own. */
    private static boolean seesEveryRequest(ApplicationContext context) {
        List<AbstractFilterRegistrationBean<?>> registrations = new ArrayList<>();
        for (AbstractFilterRegistrationBean<?> bean :
                context.getBeansOfType(AbstractFilterRegistrationBean.class).values()) {
            if (bean instanceof FilterRegistrationBean<?> own
                    ? own.getFilter() instanceof FilterChainProxy
                    : bean.getFilterName().equals(FILTER)) {
                registrations.add(bean);
            }
        }
        return registrations.isEmpty()
                || registrations.stream()
                        .anyMatch(bean -> bean.isEnabled()
                                && (bean.getUrlPatterns().isEmpty()
                                        || bean.getUrlPatterns().contains("/*"))
                                && bean.determineDispatcherTypes().contains(DispatcherType.REQUEST));
    }

    private UrlRule read(SecurityFilterChain chain) {
        List<UrlRules> inner = new ArrayList<>();
        for (Filter filter : chain.getFilters()) {
            if (filter.getClass() == AuthorizationFilter.class) {
                inner.add(rulesOf(((AuthorizationFilter) filter).getAuthorizationManager()));
            } else if (filter instanceof AuthorizationFilter
                    || Internals.springName(filter).equals("FilterSecurityInterceptor")) {
                inner.add(UrlRules.unreadable(Texts.nameOf(filter)));
            }
        }
        return new UrlRule(
                matchers.read(chain),
                Admission.EVERYONE.named(chain.getFilters().isEmpty() ? "ignored" : "no URL rules"),
                inner);
    }

    private UrlRules rulesOf(Object manager) {
        try {
            if (manager instanceof ObservationAuthorizationManager) {
                return rulesOf(Internals.field(manager, "delegate", Object.class));
            }
            List<UrlRule> rules = new ArrayList<>();
            if (manager instanceof RequestMatcherDelegatingAuthorizationManager) {
                for (RequestMatcherEntry<?> entry : Internals.items(manager, "mappings", RequestMatcherEntry.class)) {
                    rules.add(new UrlRule(
                            matchers.read(entry.getRequestMatcher()), managers.read(entry.getEntry()), List.of()));
                }
                return new UrlRules(rules, Admission.NO_ONE.named("no rule, so denyAll"));
            }
            return new UrlRules(rules, managers.read(manager));
        } catch (Internals.ShapeChanged changed) {
            return UrlRules.unreadable(Texts.nameOf(manager));
        }
    }

    @Override
    public ExpressionRules expressions() {
        return managers.expressions();
    }

    @Override
    public @Nullable Admission ofFilterChains(Requests requests) {
        return chains == null ? null : chains.decide(requests);
    }

    @Override
    public Map<Admission, Likelihood> urlRules(Requests requests) {
        return chains == null ? Map.of() : chains.deciding(requests);
    }

    @Override
    public Map<String, Likelihood> filtersOf(Requests request) {
        return filters.of(request);
    }

    @Override
    public List<Admission> ofMethod(Mapped.CalledMethod method) {
        return methods.of(method);
    }

    @Override
    public @Nullable Admission ofCheck(AuthCheck check) {
        return check instanceof BeaconSecurity.AuthorizationManagerCheck own ? managers.read(own.manager()) : null;
    }

    @Override
    public List<String> findings(Inventory inventory) {
        return Stream.concat(
                        methods.findings().stream(),
                        chains == null ? Stream.empty() : chains.hiddenRules(List.of(), inventory))
                .toList();
    }

    @Override
    public @Nullable String rejectionByFirewall(HttpServletRequest request) {
        return firewalled == null ? null : Firewall.rejection(firewalled, request);
    }
}
