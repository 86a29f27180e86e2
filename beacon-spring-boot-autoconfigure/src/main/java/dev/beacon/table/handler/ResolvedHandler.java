package dev.beacon.table.handler;

import dev.beacon.Handler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** What a route calls: a lambda or a method, found and verified when the routes were compiled. */
public interface ResolvedHandler {

    /** For people: {@code UserController::show}, or {@code lambda in ShopRoutes}. */
    String description();

    /** Text that resolves to this handler from any scope, or {@code null} where only Java can say it. */
    @Nullable
    String reference();

    /** The lambda, or null for a method. */
    default @Nullable Handler function() {
        return null;
    }

    /** The class whose method is called, or null for a lambda. */
    default @Nullable Class<?> type() {
        return null;
    }

    /** The method, or null for a lambda. */
    default @Nullable Method method() {
        return null;
    }

    /** Whether the route was read from the method's own mapping annotation. Its arguments keep Spring's rules. */
    default boolean isMounted() {
        return false;
    }

    /** Whether it is mounted at the URLs that Spring has for it, so that Spring's mapping chooses it and not the table. */
    default boolean isInPlace() {
        return false;
    }

    /**
     * Whether {@code @Profile}, another {@code @Conditional} or a test slice left the bean out. The route then has a
     * URL, but is not served.
     */
    default boolean isLeftOut() {
        return false;
    }

    /** Whether {@link #handlerMethod()} may be kept, rather than asked for by each request. */
    default boolean isSingleton() {
        return true;
    }

    /** Whether a returned text names a view, as in a plain {@code @Controller}, rather than being the body. */
    default boolean keepsViews() {
        return false;
    }

    /** The object that the method is called on, if Spring has created it and uses no other. This creates none. */
    default @Nullable Object existingBean() {
        return null;
    }

    /** The handler with its bean resolved. */
    HandlerMethod handlerMethod();
}
