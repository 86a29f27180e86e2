package dev.beacon.compile.middleware;

import dev.beacon.support.Mistake;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Calls {@code init} and {@code destroy} on the filters that only Beacon runs, and warns of a filter that Boot also
 * runs for the whole application.
 */
final class FilterLifecycle {

    private static final Log logger = LogFactory.getLog(FilterLifecycle.class);

    private final ApplicationContext context;
    private final Set<Filter> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Filter> started = new ArrayList<>();
    private @Nullable List<@Nullable Filter> registered;

    FilterLifecycle(ApplicationContext context) {
        this.context = context;
    }

    synchronized void start(Filter filter) {
        if (seen.contains(filter)) {
            return;
        }
        String name = Members.describe(filter);
        if (registered().contains(filter)) {
            if (filter instanceof OncePerRequestFilter) {
                throw new Mistake(
                        "The filter " + name
                                + " would never run as a route's middleware. It runs once in a request, and"
                                + " Spring Boot runs it for the whole application, before any route is known.",
                        "Add a FilterRegistrationBean for it with setEnabled(false), or do not make it a bean.");
            }
            logger.warn("The filter " + ClassUtils.getUserClass(filter).getName() + " is a route's middleware, but"
                    + " Spring Boot also registers it for the whole application. To run it on its routes alone, add a"
                    + " FilterRegistrationBean for it with setEnabled(false), or do not make it a bean.");
        } else if (context instanceof WebApplicationContext web && web.getServletContext() != null) {
            try {
                filter.init(new Config(name, web.getServletContext()));
            } catch (ServletException | RuntimeException ex) {
                throw new Mistake(
                        "The filter " + name + " failed to start: " + BeanCatalog.reason(ex),
                        "Configure it in Java: as a route's middleware it gets no init parameters.");
            }
            started.add(filter);
        }
        seen.add(filter);
    }

    synchronized void close() {
        started.forEach(Filter::destroy);
    }

    private List<@Nullable Filter> registered() {
        if (registered == null) {
            registered = new ArrayList<>();
            for (Object initializer : new ServletContextInitializerBeans(context)) {
                if (initializer instanceof FilterRegistrationBean<?> registration && registration.isEnabled()) {
                    registered.add(registration.getFilter());
                }
            }
        }
        return registered;
    }

    private record Config(String getFilterName, ServletContext getServletContext) implements FilterConfig {

        @Override
        public @Nullable String getInitParameter(String name) {
            return null;
        }

        @Override
        public Enumeration<String> getInitParameterNames() {
            return Collections.emptyEnumeration();
        }
    }
}
