package dev.beacon.annotated;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers 404 where any handler mapping but Beacon's has picked a mounted method, which would then run without its
 * scope's checks. As an adapter it sees the handlers of all mappings, whenever they were registered.
 */
public final class MountGuard implements HandlerAdapter, PriorityOrdered {

    private volatile Map<Class<?>, Set<MethodKey>> closed = Map.of();

    void close(Set<MethodKey> methods) {
        closed = methods.stream().collect(Collectors.groupingBy(MethodKey::type, Collectors.toSet()));
    }

    /** Right after Beacon's own adapter, and ahead of all that are merely {@code Ordered}, such as Data REST's. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }

    @Override
    public boolean supports(Object handler) {
        if (closed.isEmpty() || !(handler instanceof HandlerMethod method)) {
            return false;
        }
        Set<MethodKey> ofClass = closed.get(MethodKey.typeOf(method));
        return ofClass != null && ofClass.contains(MethodKey.of(method));
    }

    /** Throws nothing, since an exception would reach the controller's own {@code @ExceptionHandler}. */
    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
        return null;
    }

    /** Part of {@code HandlerAdapter} up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
