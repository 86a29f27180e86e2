package dev.beacon.serve;

import static java.util.Objects.requireNonNull;

import dev.beacon.serve.handler.SpringMvc;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;

/** Finds the handler adapter that the {@code DispatcherServlet} would have used without Beacon's. */
final class OtherAdapters {

    /** Part of {@code HandlerAdapter} up to Spring 6.2. */
    private static final @Nullable Method LAST_MODIFIED =
            ReflectionUtils.findMethod(HandlerAdapter.class, "getLastModified", HttpServletRequest.class, Object.class);

    private final ApplicationContext context;
    private final Map<ApplicationContext, List<HandlerAdapter>> byServlet = new ConcurrentHashMap<>();

    OtherAdapters(ApplicationContext context) {
        this.context = context;
    }

    HandlerAdapter of(Object handler, HttpServletRequest request) {
        ApplicationContext ofServlet = request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                        instanceof ApplicationContext own
                ? own
                : context;
        for (HandlerAdapter adapter : byServlet.computeIfAbsent(ofServlet, OtherAdapters::find)) {
            if (adapter.supports(handler)) {
                return adapter;
            }
        }
        throw new IllegalStateException("No HandlerAdapter supports the handler " + handler + ".");
    }

    long lastModified(Object handler, HttpServletRequest request) {
        return (Long) requireNonNull(
                ReflectionUtils.invokeMethod(requireNonNull(LAST_MODIFIED), of(handler, request), request, handler));
    }

    private static List<HandlerAdapter> find(ApplicationContext context) {
        Collection<HandlerAdapter> own =
                context.getBeansOfType(HandlerAdapter.class).values();
        boolean isManagement = own.stream().anyMatch(OtherAdapters::isOfManagementPort);
        return SpringMvc.strategies(context, HandlerAdapter.class).stream()
                .filter(adapter -> !(adapter instanceof BeaconHandlerAdapter))
                .filter(adapter -> !isManagement || (own.contains(adapter) && !isOfManagementPort(adapter)))
                .toList();
    }

    /** Boot's adapter on the management port, which asks those of its own context, and so Beacon's again. */
    private static boolean isOfManagementPort(HandlerAdapter adapter) {
        String type = adapter.getClass().getName();
        return type.startsWith("org.springframework.boot.") && type.endsWith(".CompositeHandlerAdapter");
    }
}
