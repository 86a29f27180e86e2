package dev.beacon.compile.middleware;

import dev.beacon.MiddlewareFactory;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.table.chain.BuiltInNames;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.chain.Reference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The middleware that an application has, beside what its routes define. It outlives a reload. {@link BeanCatalog} is
 * the real one. This base class is for routes that are read but never served: it knows every name and creates nothing.
 */
public class MiddlewareCatalog implements AutoCloseable {

    MiddlewareCatalog() {}

    public static MiddlewareCatalog of(
            ApplicationContext context,
            HandlerResolver handlers,
            Authorizer authorizer,
            Throttles throttles,
            Supplier<LinkCheck> signed) {
        return new BeanCatalog(context, handlers, authorizer, throttles, signed);
    }

    public static MiddlewareCatalog withoutContext() {
        return new MiddlewareCatalog();
    }

    /** A resolver for one table. */
    public ChainResolver newResolver() {
        return new ChainResolver(this, new Checks(null, HandlerResolver.withoutContext(), () -> request -> false));
    }

    /** The middleware, its class, the {@code MiddlewareFactory} or the {@link ThrottleFactory} that has this name. */
    @Nullable
    Object find(String name) {
        if (name.equals(BuiltInNames.THROTTLE)) {
            return throttles();
        }
        return BuiltInNames.CHECKS.contains(name) ? null : (MiddlewareFactory) arguments -> standIn();
    }

    ThrottleFactory throttles() {
        return (place, reference, namespace) -> standIn();
    }

    /** Whether a bean has this name. */
    boolean has(String name) {
        return false;
    }

    Collection<String> names() {
        return List.of();
    }

    /** The bean of this class, or else its one instance. */
    Object instance(Class<?> type) {
        return standIn();
    }

    /** What a {@code MiddlewareFactory}, or one of this class, makes of the arguments. */
    Object make(Object factory, Reference reference) {
        return standIn();
    }

    /** Readies a middleware that a chain is about to hold. */
    void prepare(Object middleware) {}

    /** Takes the throttles of the table that is about to be served. */
    void adopt(Map<ThrottleInterceptor, SortedSet<String>> routesByThrottle) {}

    @Override
    public void close() {}

    private static HandlerInterceptor standIn() {
        return new HandlerInterceptor() {};
    }

    /**
     * Makes a new throttle for each declaration. A {@code MiddlewareFactory}, in contrast, is asked once for each text.
     */
    interface ThrottleFactory {
        HandlerInterceptor create(String place, Reference reference, @Nullable String namespace);
    }
}
