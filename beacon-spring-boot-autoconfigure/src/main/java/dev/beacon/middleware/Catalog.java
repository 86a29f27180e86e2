package dev.beacon.middleware;

import dev.beacon.MiddlewareFactory;
import dev.beacon.auth.Checks;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;

/** The middleware that an application has, beside what its routes define. */
interface Catalog {

    /** For routes that are only read: every name is known, and nothing is made. */
    Catalog NONE = new Catalog() {

        private final HandlerInterceptor standIn = new HandlerInterceptor() {};

        @Override
        public @Nullable Object find(String name) {
            if (name.equals("throttle")) {
                return (ThrottleFactory) (place, arguments) -> new HandlerInterceptor() {};
            }
            return Checks.isCheck(name) ? null : (MiddlewareFactory) arguments -> standIn;
        }

        @Override
        public Collection<String> names() {
            return List.of();
        }

        @Override
        public Object instance(Class<?> type) {
            return new HandlerInterceptor() {};
        }

        @Override
        public Object make(Object factory, Reference reference) {
            return standIn;
        }

        @Override
        public void prepare(Object middleware) {}
    };

    /** The middleware, its class, the {@code MiddlewareFactory} or the {@link ThrottleFactory} that has this name. */
    @Nullable
    Object find(String name);

    Collection<String> names();

    /** The bean of this class, or else its one instance. */
    Object instance(Class<?> type);

    /** What a {@code MiddlewareFactory}, or one of this class, makes of the arguments. */
    Object make(Object factory, Reference reference);

    /** Readies a middleware that a chain is about to hold. */
    void prepare(Object middleware);

    /** Tells of the throttles of the table that is about to be served. */
    default void adopt(List<HandlerInterceptor> throttles) {}

    /** Makes a new throttle for each declaration, where a {@code MiddlewareFactory} is asked once for each text. */
    interface ThrottleFactory {
        HandlerInterceptor create(String place, List<String> arguments);
    }
}
