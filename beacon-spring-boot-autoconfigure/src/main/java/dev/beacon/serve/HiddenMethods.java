package dev.beacon.serve;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/** Asks the application's {@link HiddenHttpMethodFilter}, which makes a DELETE of {@code POST /a?_method=DELETE}. */
final class HiddenMethods {

    private final Supplier<List<HiddenHttpMethodFilter>> filters;

    HiddenMethods(@Nullable ListableBeanFactory beans) {
        this.filters = SingletonSupplier.of(() -> beans == null ? List.of() : filtersIn(beans));
    }

    /** Boot registers each filter bean, unless a registration of the application's own has it. */
    private static List<HiddenHttpMethodFilter> filtersIn(ListableBeanFactory beans) {
        List<HiddenHttpMethodFilter> active = new ArrayList<>(
                beans.getBeansOfType(HiddenHttpMethodFilter.class).values());
        for (FilterRegistrationBean<?> registration :
                beans.getBeansOfType(FilterRegistrationBean.class).values()) {
            if (registration.getFilter() instanceof HiddenHttpMethodFilter filter) {
                active.remove(filter);
                if (registration.isEnabled()) {
                    active.add(filter);
                }
            }
        }
        return active;
    }

    /**
     * The HTTP method that the request has once the filter has run.
     */
    String methodOf(HttpServletRequest request) {
        AtomicReference<HttpServletRequest> passed = new AtomicReference<>(request);
        for (HiddenHttpMethodFilter filter : filters.get()) {
            try {
                filter.doFilter(request, unusedResponse(), (next, response) -> passed.set((HttpServletRequest) next));
            } catch (IOException | ServletException ex) {
                throw new IllegalStateException("The filter for hidden methods failed.", ex);
            }
        }
        return Objects.requireNonNull(passed.get()).getMethod();
    }

    /**
     * A stub, since the filter only passes the response on.
     */
    private static HttpServletResponse unusedResponse() {
        return (HttpServletResponse) Proxy.newProxyInstance(
                HiddenMethods.class.getClassLoader(),
                new Class<?>[] {HttpServletResponse.class},
                (proxy, method, arguments) -> null);
    }
}
