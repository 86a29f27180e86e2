package dev.beacon.serve;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * The servlets that serve this application context. Usually that is just Boot's {@code DispatcherServlet}.
 */
public final class DispatcherServlets {

    private final @Nullable ApplicationContext context;
    private final SingletonSupplier<List<ServletRegistrationBean<?>>> registrations;

    /** Without a {@code context} there are none, as in a {@code TestRouter}. */
    public DispatcherServlets(@Nullable ApplicationContext context) {
        this.context = context;
        this.registrations = SingletonSupplier.of(() -> context == null ? List.of() : find(context));
    }

    private static List<ServletRegistrationBean<?>> find(ApplicationContext context) {
        Collection<DispatcherServlet> beans =
                context.getBeansOfType(DispatcherServlet.class).values();
        List<ServletRegistrationBean<?>> found = new ArrayList<>();
        for (ServletRegistrationBean<?> bean :
                context.getBeansOfType(ServletRegistrationBean.class).values()) {
            // A servlet that is no bean, or that has another context, does not use this context's mappings.
            if (bean.getServlet() instanceof DispatcherServlet servlet
                    && beans.contains(servlet)
                    && context.equals(servlet.getWebApplicationContext())) {
                found.add(bean);
            }
        }
        return found;
    }

    /**
     * Whether the container will hand the request to one of these servlets.
     */
    public boolean receive(HttpServletRequest request) {
        // A management server on its own port shares the security filters, and its servlet's name.
        Object root =
                request.getServletContext().getAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE);
        if (root != null && !root.equals(context)) {
            return false;
        }
        HttpServletMapping mapping =
                request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                        ? included
                        : request.getHttpServletMapping();
        String name = mapping.getServletName();
        // MockMvc has one servlet, with no name.
        return !StringUtils.hasLength(name)
                || registrations.obtain().stream()
                        .anyMatch(servlet -> servlet.getServletName().equals(name));
    }

    /** Whether a filter's or servlet's URL patterns take the path. The pattern {@code /} gets only what is left over. */
    public static boolean takes(Collection<String> patterns, String path) {
        return patterns.stream()
                .anyMatch(pattern -> !pattern.equals("/")
                        && (PatternMatchUtils.simpleMatch(pattern, path) || pattern.equals(path + "/*")));
    }

    public @Nullable ServletContext container() {
        return context instanceof WebApplicationContext web ? web.getServletContext() : null;
    }

    public String contextPath() {
        ServletContext container = container();
        return container == null ? "" : container.getContextPath();
    }

    /** Where the servlet is mapped within the application: empty, or a path such as {@code /app}. */
    public String prefix() {
        String mapping = registrations.obtain().stream()
                .flatMap(servlet -> servlet.getUrlMappings().stream())
                .findFirst()
                .orElseGet(() ->
                        context == null ? "" : context.getEnvironment().getProperty("spring.mvc.servlet.path", ""));
        int star = mapping.indexOf('*');
        return StringUtils.trimTrailingCharacter(star < 0 ? mapping : mapping.substring(0, star), '/');
    }
}
