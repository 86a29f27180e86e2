package dev.beacon;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled route, with all that it inherited. Immutable. Its {@code toString()} is like
 * {@code GET|POST api.example.com/login}.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface Route {

    /** The whole name, with the prefixes of its scopes. */
    @Nullable
    String getName();

    /** The declared HTTP methods, in upper case; empty where every method is served. */
    Set<String> getMethods();

    /** The host's pattern, or {@code null} for every host. */
    @Nullable
    String getDomain();

    /** The path's whole pattern, such as {@code /admin/photos/:id}. */
    String getPath();

    /**
     * The names of its parameters: the domain's, the path's, and then those that only have a default.
     *
     * @since 0.2.0
     */
    List<String> getParameters();

    /** Each parameter's constraint, as it was written. */
    Map<String, String> getConstraints();

    /** Each parameter's default. */
    Map<String, String> getDefaults();

    /** What {@link HandlerOptions#withAttribute} attached. */
    Map<String, Object> getAttributes();

    /** What answers, for people to read: {@code UserController::show}, {@code lambda in ShopRoutes}, {@code view home}. */
    String getHandler();

    /** The names of its middleware, in running order. */
    List<String> getMiddleware();

    /** Its auth checks, outermost first; empty where it is not guarded. */
    List<String> getAuth();

    /** Whether it was marked {@link HandlerOptions#withoutAuth()} and has no check. */
    boolean isPublic();

    /** Whether it serves only HTTPS requests. */
    boolean isSecure();

    /** Where it was declared. */
    Source getSource();

    /**
     * The media types of its response, one of which a request must accept; empty for any.
     *
     * @since 0.2.0
     */
    List<String> getProduces();

    /**
     * The media types, one of which a request's body must have; empty for any.
     *
     * @since 0.2.0
     */
    List<String> getConsumes();

    /**
     * Its conditions on headers, such as {@code X-Event=push}.
     *
     * @since 0.2.0
     */
    List<String> getHeaders();

    /**
     * Its conditions on query and form parameters, such as {@code !draft}.
     *
     * @since 0.2.0
     */
    List<String> getQuery();

    /**
     * Its API version, such as {@code 2+}, or {@code null} for any.
     *
     * @since 0.2.0
     */
    @Nullable
    String getVersion();
}
