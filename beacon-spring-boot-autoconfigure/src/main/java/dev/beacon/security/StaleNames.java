package dev.beacon.security;

import dev.beacon.support.Mistakes;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteNames;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** Refuses a {@link BeaconSecurity#named} that fits no route, since its rule would silently stop applying. */
public final class StaleNames implements TableCheck {

    private final SingletonSupplier<List<NamedRoutes>> matchers;

    public StaleNames(ApplicationContext context) {
        this.matchers = SingletonSupplier.of(() -> findIn(Stream.of(SecurityFilterChain.class, FilterChainProxy.class)
                .<Object>flatMap(type -> context.getBeanProvider(type).stream())
                .toList()));
    }

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.routes().isEmpty()) {
            return;
        }
        for (NamedRoutes matcher : matchers.obtain()) {
            matcher.patterns()
                    .forEach(pattern -> RouteNames.checkPattern(
                            "BeaconSecurity.named", pattern, table, matcher.source(), mistakes));
        }
    }

    /**
     * A matcher may stand in any filter, as in those for CSRF, logout and headers, and none of them has a getter for
     * it. So this follows all fields of Spring Security's own objects.
     */
    private static List<NamedRoutes> findIn(List<Object> chains) {
        List<NamedRoutes> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> waiting = new ArrayDeque<>(chains);
        while (!waiting.isEmpty()) {
            Object object = waiting.pop();
            if (!seen.add(object)) {
                continue;
            }
            if (object instanceof RouteMatcher matcher && matcher.routes() instanceof NamedRoutes named) {
                found.add(named);
            } else {
                partsOf(object).filter(Objects::nonNull).forEach(waiting::add);
            }
        }
        return found;
    }

    private static Stream<?> partsOf(Object object) {
        String type = object.getClass().getName();
        if (object instanceof Object[] array) {
            return Stream.of(array);
        }
        if (type.startsWith("java.util.") && object instanceof Collection<?> items) {
            return items.stream();
        }
        if (type.startsWith("java.util.") && object instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream());
        }
        return type.startsWith("org.springframework.security.") ? fieldsOf(object) : Stream.empty();
    }

    private static Stream<?> fieldsOf(Object owner) {
        List<@Nullable Object> values = new ArrayList<>();
        try {
            ReflectionUtils.doWithFields(
                    owner.getClass(),
                    field -> values.add(field.get(owner)),
                    field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        } catch (IllegalStateException unlinkable) {
            // The type of one of its fields belongs to an optional library that is absent.
        }
        return values.stream();
    }
}
