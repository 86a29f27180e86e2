package dev.beacon;

import java.util.Map;
import org.springframework.web.cors.CorsConfiguration;

/**
 * The options of a route, or of all routes in a scope. An inner declaration inherits them and may override them.
 *
 * <pre>{@code
 * router.get("/user/:id(/:nickname)", "UserController::show")
 *         .withWhere("id", "int")
 *         .withWhere("nickname", "[A-Za-z0-9]+", "Guest")
 *         .withName("user");
 * }</pre>
 *
 * @param <S> the type that each option returns, for chaining
 */
public interface RouteOptions<S> extends HandlerOptions<S> {

    /**
     * Names a route. On a scope it is put, as it is, before the names inside ({@code "admin."}); on a resource or
     * controller it is the part before the dot in {@code photos.index}, or a prefix if it ends in a dot.
     */
    S withName(String name);

    /** Constrains a parameter by a type's name or a regular expression, which must match its whole value. */
    S withWhere(String name, String constraint);

    /** Gives a parameter {@code defaultValue} where it is absent <em>or fails</em> the constraint. */
    S withWhere(String name, String constraint, Object defaultValue);

    /** Constrains several parameters, by name. */
    S withWhere(Map<String, String> constraints);

    /** Gives a parameter a value where it is absent. A name that the path lacks is added to the parameters. */
    S withDefault(String name, Object value);

    /** Says whether only HTTPS requests are served. */
    S withSecure(boolean secure);

    /** Allows cross-origin requests, in addition to the application's own CORS settings. */
    S withCors(CorsConfiguration configuration);

    /** Allows cross-origin requests from these origins, with any header, for the route's methods. */
    S withCors(String... allowedOrigins);
}
