package dev.beacon.security;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.function.SingletonSupplier;

/**
 * Knows the URLs of the application's {@link SwitchUserFilter}s. Such a filter runs behind the chain's rules and relies on
 * them, so a matcher that permitted its URL because it fits a route such as {@code /**} would let anyone become anyone.
 */
@Lazy
public final class UserSwitching {

    private final SingletonSupplier<List<RequestMatcher>> urls;

    public UserSwitching(ApplicationContext context) {
        this.urls = SingletonSupplier.of(() -> filtersOf(context)
                .filter(SwitchUserFilter.class::isInstance)
                .map(filter -> Internals.field(filter, "switchUserMatcher", RequestMatcher.class))
                .toList());
    }

    private static Stream<?> filtersOf(ApplicationContext context) {
        return Stream.of(
                        context.getBeanProvider(SecurityFilterChain.class).stream()
                                .flatMap(chain -> chain.getFilters().stream()),
                        context.getBeanProvider(FilterRegistrationBean.class).stream()
                                .map(registration -> (Object) registration.getFilter()),
                        context.getBeanProvider(SwitchUserFilter.class).stream())
                .flatMap(filters -> filters);
    }

    boolean takes(HttpServletRequest request) {
        return urls.obtain().stream().anyMatch(url -> url.matches(request));
    }
}
