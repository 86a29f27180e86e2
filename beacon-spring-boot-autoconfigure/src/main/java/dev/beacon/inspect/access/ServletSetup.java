package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Kind;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import jakarta.servlet.Filter;
import jakarta.servlet.Registration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.DelegatingFilterProxy;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * The application's servlets and servlet filters. It reads both their beans, which a test without a server has too, and
 * the container, where code may have registered more.
 */
public final class ServletSetup {

    /**
     * Packages whose filters are not the application's own. They pass requests on, or Beacon knows what each does.
     */
    private static final String[] FRAMEWORKS = {
        "org.springframework.*",
        "dev.beacon.serve.*",
        "dev.beacon.security.*",
        "org.apache.*",
        "org.eclipse.jetty.*",
        "io.undertow.*"
    };

    /**
     * A servlet or a filter.
     *
     * @param instance {@code null} where only the container has it
     * @param patterns its URL patterns, in the syntax of the Servlet API
     */
    public record Part(String name, Class<?> type, @Nullable Object instance, Collection<String> patterns) {}

    private final ConfigurableListableBeanFactory beans;
    private final @Nullable ServletContext container;
    private final Map<String, Part> servlets = new LinkedHashMap<>();
    private final Map<String, Part> filters = new LinkedHashMap<>();

    public ServletSetup(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
        this.container =
                beans.getSingleton(WebApplicationContext.SERVLET_CONTEXT_BEAN_NAME) instanceof ServletContext known
                        ? known
                        : null;
        for (ServletContextInitializer initializer : new ServletContextInitializerBeans(beans)) {
            if (initializer instanceof ServletRegistrationBean<?> bean && bean.isEnabled()) {
                Collection<String> mappings = bean.getUrlMappings().isEmpty()
                                && Boolean.TRUE.equals(Internals.fieldIfPresent(bean, "alwaysMapUrl"))
                        ? List.of("/*")
                        : bean.getUrlMappings();
                add(servlets, bean.getServletName(), bean.getServlet(), mappings);
            } else if (initializer instanceof AbstractFilterRegistrationBean<?> bean && bean.isEnabled()) {
                add(filters, bean.getFilterName(), targetOf(bean.getFilter()), bean.getUrlPatterns());
            }
        }
        if (container != null) {
            // The container knows best where a servlet is mapped, as when two ask for the same pattern.
            container.getServletRegistrations().values().forEach(each -> add(servlets, each, each.getMappings()));
            container
                    .getFilterRegistrations()
                    .values()
                    .forEach(each -> add(filters, each, each.getUrlPatternMappings()));
        }
    }

    /** Whether a filter's class is the application's, or that of a library which Beacon does not know. */
    public static boolean isOwnFilter(String className) {
        return !PatternMatchUtils.simpleMatch(FRAMEWORKS, className);
    }

    /**
     * The filters in running order. Those that have no bean come last, as their place is not known.
     */
    public List<Part> filters() {
        return List.copyOf(filters.values());
    }

    /** Each with its URL patterns unless it has all, since a filter may be a guard: {@code KeyFilter for /api/*}. */
    Stream<String> ownFilters() {
        return filters.values().stream()
                .filter(filter -> isOwnFilter(filter.type.getName()))
                .map(filter -> Texts.nameOfClass(filter.type)
                        + (filter.patterns.isEmpty() || filter.patterns.contains("/*")
                                ? ""
                                : " for " + String.join(" and ", new TreeSet<>(filter.patterns))));
    }

    /** Where dispatcher servlets are mapped, such as {@code /api}. Each also asks its parent context's mappings. */
    public List<String> dispatcherPaths() {
        return servlets.values().stream()
                .filter(servlet -> DispatcherServlet.class.isAssignableFrom(servlet.type))
                .flatMap(servlet -> servlet.patterns.stream())
                .map(pattern -> pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 2) : "")
                .distinct()
                .sorted()
                .toList();
    }

    /** An endpoint for each mapping of a servlet, unless the application's handler mappings tell all that it serves. */
    Stream<Mapped> servlets() {
        return servlets.values().stream()
                .filter(servlet -> !servesOnlyThisContext(servlet))
                .flatMap(servlet -> servlet.patterns.stream()
                        .map(pattern -> endpoint(Kind.SERVLET, MethodSet.ANY, inSpringSyntax(pattern), servlet.type)));
    }

    Stream<Mapped> webSockets() {
        return WebSocketEndpoints.of(beans, container).entrySet().stream()
                .map(socket -> endpoint(Kind.WEBSOCKET, MethodSet.of("GET"), socket.getKey(), socket.getValue()));
    }

    private boolean servesOnlyThisContext(Part servlet) {
        return servlet.instance instanceof DispatcherServlet dispatcher
                && dispatcher.getWebApplicationContext() instanceof ConfigurableApplicationContext own
                && own.getBeanFactory().equals(beans);
    }

    private static Mapped endpoint(Kind kind, MethodSet methods, String path, Class<?> type) {
        return Mapped.of(
                kind,
                methods,
                path,
                List.of(),
                Texts.nameOfClass(type),
                MappingTraits.NONE,
                Mapped.OnMismatch.FALLS_THROUGH,
                null);
    }

    private static String inSpringSyntax(String pattern) {
        if (pattern.startsWith("*.")) {
            return "/**/" + pattern;
        }
        return pattern.equals("/") ? "/**" : pattern.endsWith("/*") ? pattern + "*" : pattern;
    }

    private @Nullable Object targetOf(@Nullable Filter filter) {
        if (!(filter instanceof DelegatingFilterProxy)) {
            return filter;
        }
        Object target =
                Internals.fieldIfPresent(filter, "targetBeanName") instanceof String name && beans.containsBean(name)
                        ? beans.getBean(name)
                        : Internals.fieldIfPresent(filter, "delegate");
        return target != null ? target : filter;
    }

    private static void add(Map<String, Part> parts, String name, @Nullable Object part, Collection<String> patterns) {
        if (part != null) {
            parts.putIfAbsent(name, new Part(name, AopProxyUtils.ultimateTargetClass(part), part, patterns));
        }
    }

    private void add(Map<String, Part> parts, Registration registration, Collection<String> patterns) {
        String name = registration.getName();
        Part known = parts.get(name);
        Class<?> type = known != null ? known.type : classOf(registration);
        parts.put(name, new Part(name, type, known == null ? null : known.instance, patterns));
    }

    /** A lambda's class cannot be loaded by its name, and a JSP file has none. */
    private Class<?> classOf(Registration registration) {
        String name = String.valueOf(registration.getClassName()).replaceFirst("\\$\\$.*", "");
        ClassLoader loader = beans.getBeanClassLoader();
        return ClassUtils.isPresent(name, loader) ? ClassUtils.resolveClassName(name, loader) : Servlet.class;
    }
}
