package dev.beacon.inspect.rules;

import dev.beacon.AuthCheck;
import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.ExpressionRules;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.Requests;
import dev.beacon.inspect.access.SecurityRules;
import dev.beacon.inspect.access.ServletSetup;
import dev.beacon.inspect.access.ServletSetup.Part;
import dev.beacon.inspect.rules.UrlRules.UrlRule;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.security.Internals;
import dev.beacon.security.RouteMatcher;
import dev.beacon.support.Texts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.authorization.ObservationAuthorizationManager;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.access.intercept.RequestMatcherDelegatingAuthorizationManager;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.debug.DebugFilter;
import org.springframework.security.web.util.matcher.RequestMatcherEntry;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/**
 * Reads the application's filter chains and method security for the access report.
 */
public final class SpringSecurityRules implements SecurityRules {

    private static final String FILTER = "springSecurityFilterChain";

    private final Meanings meanings = new Meanings();
    private final List<SecurityFilterChain> all;
    private final ManagerReader managers;
    private final MethodRules methods;
    private final AnsweringFilters filters;
    private final @Nullable Chains chains;
    private final @Nullable FilterChainProxy firewalled;

    /** By the name of each subclass of the anonymous filter, the requests of its chain. */
    private final Map<String, Selector> ownAnonymous = new LinkedHashMap<>();

    /** The filter chains as they hold for Spring MVC's paths, and for those of other servlets. */
    private record Chains(UrlRules ofMvc, Supplier<UrlRules> ofServlets, Detours detours) {

        UrlRules of(Requests requests) {
            return requests.endpoint() != null && requests.endpoint().isOutsideMvc() ? ofServlets.get() : ofMvc;
        }
    }

    /** {@code servletPath} is where the dispatcher servlet is mapped: empty, or a path such as {@code /app}. */
    public SpringSecurityRules(ConfigurableApplicationContext context, String servletPath) {
        Object filter = context.containsBean(FILTER) ? context.getBean(FILTER) : null;
        Object proxy = filter instanceof DebugFilter debug ? debug.getFilterChainProxy() : filter;
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        MatcherReader matchers = new MatcherReader(container, servletPath, false);
        this.firewalled = proxy instanceof FilterChainProxy known ? known : null;
        this.all = firewalled == null ? List.of() : firewalled.getFilterChains();
        this.managers = new ManagerReader(context, readAnonymousFilters(matchers), meanings);
        this.methods = new MethodRules(context, managers);
        this.filters = new AnsweringFilters(all, matchers);
        if (filter == null) {
            this.chains = null;
        } else if (firewalled != null && seesEveryRequest(context)) {
            this.chains = readChains(new ServletSetup(context.getBeanFactory()), matchers);
        } else {
            UrlRules unreadable = UrlRules.unreadable("the application's own " + FILTER + " set-up");
            this.chains = new Chains(unreadable, () -> unreadable, new Detours(List.of(), Map.of(), matchers));
        }
    }

    private List<AnonymousAuthenticationFilter> readAnonymousFilters(MatcherReader matchers) {
        List<AnonymousAuthenticationFilter> found = new ArrayList<>();
        for (SecurityFilterChain chain : all) {
            for (Filter filter : chain.getFilters()) {
                if (filter.getClass() == AnonymousAuthenticationFilter.class) {
                    found.add((AnonymousAuthenticationFilter) filter);
                } else if (filter instanceof AnonymousAuthenticationFilter) {
                    ownAnonymous.merge(
                            Texts.nameOf(filter),
                            matchers.read(chain),
                            (one, other) -> Selector.anyOf(List.of(one, other)));
                }
            }
        }
        return found;
    }

    private Chains readChains(ServletSetup servlets, MatcherReader matchers) {
        Map<String, UrlRules> byServletPath = new LinkedHashMap<>();
        for (String path : servlets.dispatcherPaths()) {
            if (!path.equals(matchers.servletPath())) {
                byServletPath.put(path, readChains(new MatcherReader(matchers.servletContext(), path, false)));
            }
        }
        return new Chains(
                readChains(matchers),
                SingletonSupplier.of(() -> readChains(new MatcherReader(matchers.servletContext(), "", true))),
                new Detours(lateFilters(servlets), byServletPath, matchers));
    }

    private UrlRules readChains(MatcherReader matchers) {
        return new UrlRules(
                all.stream().map(chain -> read(chain, matchers)).toList(), Admission.EVERYONE.named("no filter chain"));
    }

    /** The filters that run after the URL rules, or after one of several chains has been chosen. */
    private List<Part> lateFilters(ServletSetup servlets) {
        Stream<Part> inChains = all.stream()
                .flatMap(chain -> chain.getFilters().stream()
                        .dropWhile(filter -> all.size() == 1 && !(filter instanceof AuthorizationFilter)))
                .map(filter -> new Part("", ClassUtils.getUserClass(filter), filter, List.of()));
        Stream<Part> inContainer = servlets.filters().stream()
                .dropWhile(filter -> !filter.name().equals(FILTER) && !(filter.instance() instanceof FilterChainProxy));
        return Stream.concat(inChains, inContainer).toList();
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

    private UrlRule read(SecurityFilterChain chain, MatcherReader matchers) {
        List<UrlRules> inner = new ArrayList<>();
        for (Filter filter : chain.getFilters()) {
            if (filter.getClass() == AuthorizationFilter.class) {
                inner.add(rulesOf(((AuthorizationFilter) filter).getAuthorizationManager(), matchers));
            } else if (filter instanceof AuthorizationFilter
                    || Internals.springName(filter).equals("FilterSecurityInterceptor")) {
                inner.add(UrlRules.unreadable(Texts.nameOf(filter)));
            }
        }
        return new UrlRule(
                matchers.read(chain),
                Admission.EVERYONE.named(chain.getFilters().isEmpty() ? "ignored" : "no URL rules"),
                inner,
                false);
    }

    private UrlRules rulesOf(Object manager, MatcherReader matchers) {
        try {
            if (manager instanceof ObservationAuthorizationManager) {
                return rulesOf(Internals.field(manager, "delegate", Object.class), matchers);
            }
            List<UrlRule> rules = new ArrayList<>();
            if (manager instanceof RequestMatcherDelegatingAuthorizationManager) {
                for (RequestMatcherEntry<?> entry : Internals.items(manager, "mappings", RequestMatcherEntry.class)) {
                    rules.add(new UrlRule(
                            matchers.read(entry.getRequestMatcher()),
                            managers.read(entry.getEntry()),
                            List.of(),
                            entry.getRequestMatcher() instanceof RouteMatcher));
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
        return managers.expressionsOfRoutes();
    }

    @Override
    public @Nullable Admission ofFilterChains(Requests requests) {
        return chains == null ? null : chains.detours.decide(chains.of(requests), requests);
    }

    @Override
    public Map<Admission, Likelihood> urlRules(Requests requests) {
        return chains == null ? Map.of() : chains.of(requests).deciding(requests);
    }

    @Override
    public List<String> openPatterns(Requests requests) {
        return chains == null
                ? List.of()
                : chains.of(requests).openPatterns(requests).toList();
    }

    @Override
    public List<String> ownAnonymousFilters(Requests requests) {
        boolean isOutsideMvc =
                requests.endpoint() != null && requests.endpoint().isOutsideMvc();
        return ownAnonymous.entrySet().stream()
                .filter(filter -> isOutsideMvc || filter.getValue().selects(requests) != Likelihood.NEVER)
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<String> ownFilters() {
        return all.stream()
                .flatMap(chain -> chain.getFilters().stream())
                .filter(filter -> ServletSetup.isOwnFilter(filter.getClass().getName()))
                .map(Texts::nameOf)
                .toList();
    }

    @Override
    public boolean isAnnotated(Mapped.CalledMethod method) {
        return methods.isAnnotated(method);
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
                        chains == null ? Stream.empty() : chains.ofMvc.hiddenRules(List.of(), inventory))
                .toList();
    }

    @Override
    public @Nullable String rejectionByFirewall(HttpServletRequest request) {
        return firewalled == null ? null : Firewall.rejection(firewalled, request);
    }

    @Override
    public List<String> meanings() {
        return meanings.lines();
    }
}
