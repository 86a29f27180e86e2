package dev.beacon;

import java.util.List;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Makes the middleware for a name with arguments, such as {@code "age:18"}. The name is the factory's: a bean's, or one
 * from {@link RouterDsl#middleware}.
 *
 * <pre>{@code
 * @Bean
 * MiddlewareFactory header() {
 *     return arguments -> Middleware.after((request, response) -> response.setHeader(arguments.get(0), arguments.get(1)));
 * }
 * }</pre>
 */
@FunctionalInterface
public interface MiddlewareFactory {

    /**
     * Called when routes are compiled, once for each distinct list of arguments. What it throws is reported with the
     * route's file and line.
     *
     * @param arguments the text after the colon, split at commas; empty where the name stands alone
     */
    HandlerInterceptor create(List<String> arguments);
}
