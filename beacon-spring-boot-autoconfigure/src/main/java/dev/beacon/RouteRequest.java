package dev.beacon;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * The request, as a lambda handler, a middleware or an auth check sees it.
 *
 * <pre>{@code
 * router.put("/users/{id}", request -> users.save(request.param("id", Long.class), request.body(User.class)));
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface RouteRequest {

    /**
     * A parameter of the route, or {@code null} for an absent optional one. A wildcard is joined by slashes.
     *
     * @throws IllegalArgumentException if the route has no such parameter
     */
    @Nullable
    String param(String name);

    /**
     * A parameter converted by Spring, or {@code null} for an absent optional one. A value that does not convert, or
     * converts to {@code null}, ends the request with a 400. Unless {@code type} is a simple one, a parameter with a
     * {@linkplain RouteOptions#withBinding(String, Handler) binding} gives its object.
     */
    <T> @Nullable T param(String name, Class<T> type);

    /** The first value of a query or form field. */
    @Nullable
    String query(String name);

    /** The first value of a header. */
    @Nullable
    String header(String name);

    /** The value of a cookie. */
    @Nullable
    String cookie(String name);

    /**
     * Reads the body with the application's message converters, and does not validate it. One that cannot be read ends
     * the request with a 4xx. Asking again gives the same object, and after a check or middleware has asked, the handler
     * can still take a {@code @RequestBody}.
     *
     * @throws IllegalStateException if it was already read as another type
     */
    <T> T body(Class<T> type);

    /** As {@link #body(Class)}, for a generic type. */
    <T> T body(ParameterizedTypeReference<T> type);

    /** The signed-in caller, or {@code null} for an anonymous one. */
    @Nullable
    Principal principal();

    /** Whether the request has {@code X-Requested-With: XMLHttpRequest}. */
    boolean isAjax();

    /** Whether the media type that {@code Accept} prefers is JSON. */
    boolean wantsJson();

    /** The route, its parameters and, in a fallback, the error. */
    RouteMatch match();

    /** See {@link Router#url(String)}. */
    default String url(String name) {
        return url(name, Map.of());
    }

    /** See {@link Router#url(String, Map)}. */
    String url(String name, Map<String, ?> values);

    /** The servlet request beneath. */
    HttpServletRequest servletRequest();

    /** The servlet response beneath. */
    HttpServletResponse servletResponse();

    /** The request as Spring's functional routes see it. */
    ServerRequest serverRequest();
}
