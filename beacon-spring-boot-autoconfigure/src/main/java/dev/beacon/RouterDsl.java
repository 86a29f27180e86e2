package dev.beacon;

import java.util.Collection;
import java.util.List;

/**
 * Declares routes in one scope.
 *
 * <pre>{@code
 * router.get("/users/{id:int}", to(UserController::show)).withName("user");
 * router.group("/admin", admin -> admin.resource("/photos", PhotoController.class))
 *         .withAuth("hasRole('ADMIN')");
 * }</pre>
 *
 * <p>Each call returns an object that takes the options of <em>that</em> declaration, and more declarations of the same
 * scope, so chains and plain statements both work. The calls only record. Everything is resolved and checked once, when
 * the application starts, and a declaration after that throws {@link IllegalStateException}.
 *
 * <p>Get one as the argument of a {@link Routes} bean, or inject it.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface RouterDsl {

    /** Declares a GET route, which also serves HEAD. */
    default RouteSpec get(String path, Handler handler) {
        return match(List.of("GET"), path, handler);
    }

    /** As {@link #get(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec get(String path, String handler) {
        return match(List.of("GET"), path, handler);
    }

    /** Declares a POST route. */
    default RouteSpec post(String path, Handler handler) {
        return match(List.of("POST"), path, handler);
    }

    /** As {@link #post(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec post(String path, String handler) {
        return match(List.of("POST"), path, handler);
    }

    /** Declares a PUT route. */
    default RouteSpec put(String path, Handler handler) {
        return match(List.of("PUT"), path, handler);
    }

    /** As {@link #put(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec put(String path, String handler) {
        return match(List.of("PUT"), path, handler);
    }

    /** Declares a PATCH route. */
    default RouteSpec patch(String path, Handler handler) {
        return match(List.of("PATCH"), path, handler);
    }

    /** As {@link #patch(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec patch(String path, String handler) {
        return match(List.of("PATCH"), path, handler);
    }

    /** Declares a DELETE route. */
    default RouteSpec delete(String path, Handler handler) {
        return match(List.of("DELETE"), path, handler);
    }

    /** As {@link #delete(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec delete(String path, String handler) {
        return match(List.of("DELETE"), path, handler);
    }

    /** Declares a HEAD route, which comes before a GET route of the same path. */
    default RouteSpec head(String path, Handler handler) {
        return match(List.of("HEAD"), path, handler);
    }

    /** As {@link #head(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec head(String path, String handler) {
        return match(List.of("HEAD"), path, handler);
    }

    /** Declares an OPTIONS route, in place of the automatic answer. */
    default RouteSpec options(String path, Handler handler) {
        return match(List.of("OPTIONS"), path, handler);
    }

    /** As {@link #options(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec options(String path, String handler) {
        return match(List.of("OPTIONS"), path, handler);
    }

    /** Declares a route for GET, POST, PUT and DELETE. */
    default RouteSpec on(String path, Handler handler) {
        return match(List.of("GET", "POST", "PUT", "DELETE"), path, handler);
    }

    /** As {@link #on(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec on(String path, String handler) {
        return match(List.of("GET", "POST", "PUT", "DELETE"), path, handler);
    }

    /** Declares a route for every method. */
    default RouteSpec any(String path, Handler handler) {
        return match(List.of("*"), path, handler);
    }

    /** As {@link #any(String, Handler)}, for a handler such as {@code "UserController::show"}. */
    default RouteSpec any(String path, String handler) {
        return match(List.of("*"), path, handler);
    }

    /** Declares a route for the given methods, in any letter case; {@code "*"} is every method. */
    RouteSpec match(Collection<String> methods, String path, Handler handler);

    /** As {@link #match(Collection, String, Handler)}, for a handler such as {@code "UserController::show"}. */
    RouteSpec match(Collection<String> methods, String path, String handler);

    /** Declares a 302 redirect; see {@link #redirect(String, String, int)}. */
    default RouteSpec redirect(String path, String target) {
        return redirect(path, target, 302);
    }

    /**
     * Declares a redirect, for every method, to a path from the application's root ({@code "/users/:id"}), an absolute
     * URL, or a route's name. Parameters and the query carry over.
     */
    RouteSpec redirect(String path, String target, int status);

    /** Declares a GET route that renders a view, with the route's parameters as its model. */
    RouteSpec view(String path, String viewName);

    /**
     * Declares a single-page application, as in {@code spa("/", "/index.html")}. The page answers each GET that asks for
     * HTML at or below the path, unless a file, a route, a controller or the fallback of an inner scope does.
     *
     * @param page the URL path of a static file, from the application's root
     * @since 0.3.0
     */
    RouteSpec spa(String path, String page);

    /** Declares a scope whose paths start with {@code prefix} and a slash. */
    ScopeSpec group(String prefix, Routes body);

    /** Declares a scope that only shares options. */
    default ScopeSpec group(Routes body) {
        return group("", body);
    }

    /** Declares a scope whose paths start with {@code text} as it is: {@code the} makes {@code /thepage}. */
    ScopeSpec prefix(String text, Routes body);

    /** Declares a scope whose paths end with {@code text} as it is, such as {@code .html}. */
    ScopeSpec suffix(String text, Routes body);

    /**
     * Declares a scope for a host: {@code api.example.com}, {@code :account.example.com}, {@code *.example.com} or
     * {@code example.com:8443}. The client chooses the host, so this is no access control. An inner domain
     * replaces an outer one.
     */
    ScopeSpec domain(String host, Routes body);

    /** The options of the outermost scope, which reach every route wherever this is called. */
    ScopeSpec globals();

    /**
     * Declares the seven actions {@code index}, {@code create}, {@code store}, {@code show}, {@code edit},
     * {@code update} and {@code destroy}, named after the path: {@code photos.index} and so on.
     */
    default ControllerSpec resource(String path, Class<?> type) {
        return resource(path, type, "id");
    }

    /** As {@link #resource(String, Class)}, with another name than {@code id} for the parameter. */
    ControllerSpec resource(String path, Class<?> type, String parameterName);

    /** As {@link #resource(String, Class, String)}, for a class or bean given by name. */
    ControllerSpec resource(String path, String type, String parameterName);

    /** Declares a {@link #resource(String, Class) resource} without the forms {@code create} and {@code edit}. */
    default ControllerSpec apiResource(String path, Class<?> type) {
        return apiResource(path, type, "id");
    }

    /** As {@link #apiResource(String, Class)}, with another name than {@code id} for the parameter. */
    ControllerSpec apiResource(String path, Class<?> type, String parameterName);

    /** As {@link #apiResource(String, Class, String)}, for a class or bean given by name. */
    ControllerSpec apiResource(String path, String type, String parameterName);

    /**
     * Declares a resource of which a caller has only one, so its paths have no parameter: {@code show}, {@code edit},
     * {@code update} and {@code destroy}, and {@code create} and {@code store} where the class has them.
     *
     * <pre>{@code
     * router.singleton("/profile", ProfileController.class); // GET /profile, GET /profile/edit, ...
     * }</pre>
     *
     * @since 0.2.0
     */
    ControllerSpec singleton(String path, Class<?> type);

    /**
     * As {@link #singleton(String, Class)}, for a class or bean given by name.
     *
     * @since 0.2.0
     */
    ControllerSpec singleton(String path, String type);

    /**
     * Declares a route for each public instance method that the class itself declares: {@code getUsers} at
     * {@code path/get-users}, and {@code index} at {@code path} too. A name that starts with an HTTP method answers
     * that method alone, the others GET and POST.
     *
     * <p>GET has no CSRF check, so it never runs a method that says that it writes, unless {@link ControllerSpec#action}
     * gives it GET. A method says so with {@code @PostMapping} or the like, or with the first word {@code add},
     * {@code clear}, {@code create}, {@code destroy}, {@code insert}, {@code remove}, {@code save}, {@code store} or
     * {@code update}. A name that ends in {@code Form}, {@code Page} or {@code View} does not, and neither does a
     * {@code create} without input.
     *
     * <p>These methods are no routes:
     *
     * <ul>
     *   <li>an override of a JDK, Jakarta or Spring type's method, such as {@code close};
     *   <li>a method annotated for another job, such as {@code @Autowired}, {@code @ExceptionHandler},
     *       {@code @Scheduled} or a listener;
     *   <li>a field's getter or setter, or a record's component, unless {@link ControllerSpec#only} names it.
     * </ul>
     */
    ControllerSpec controller(String path, Class<?> type);

    /** As {@link #controller(String, Class)}, for a class or bean given by name. */
    ControllerSpec controller(String path, String type);

    /** As {@link #controller(String, Class)}, for methods like {@code actionContacts} alone: {@code path/contacts}. */
    ControllerSpec actions(String path, Class<?> type);

    /** As {@link #actions(String, Class)}, for a class or bean given by name. */
    ControllerSpec actions(String path, String type);

    /**
     * Mounts the class's {@code @RequestMapping} methods in this scope. They answer as they did, and gain the scope's
     * prefix, auth and middleware. No request reaches them without that auth and middleware.
     */
    ControllerSpec mount(Class<?> type);

    /** As {@link #mount(Class)}, for a class or bean given by name. */
    ControllerSpec mount(String type);

    /**
     * Mounts each annotated controller that is a bean, in a package and below it, but no {@code ErrorController}.
     *
     * <pre>{@code
     * router.mountPackage("com.example").withMiddleware("log");
     * router.mountPackage("com.example.admin").withAuth("hasRole('ADMIN')");
     * }</pre>
     *
     * <p>A method's routes come from a {@link #mount(Class)} that includes it, or else from the deepest package. The
     * guards of the other mounts that contain it still apply. A package without a controller class is a mistake.
     *
     * @return the scope of the package's routes
     * @since 0.2.0
     */
    ScopeSpec mountPackage(String name);

    /**
     * Declares a copy of a named route, with all its options, and with {@code suffix} added to its path. Call it in a
     * scope that also holds the original.
     */
    RouteSpec variant(String name, String suffix);

    /**
     * Declares what this scope answers to a request that fails, other than with a 415, 406 or 400. Returning {@code null}
     * gives the default answer.
     */
    FallbackSpec otherwise(Handler handler);

    /** As {@link #otherwise(Handler)}, for a handler such as {@code "Errors::notFound"}. */
    FallbackSpec otherwise(String handler);

    /** Declares what this scope answers to one kind of failure. */
    FallbackSpec otherwise(RouterError error, Handler handler);

    /** As {@link #otherwise(RouterError, Handler)}, for a handler such as {@code "Errors::notFound"}. */
    FallbackSpec otherwise(RouterError error, String handler);

    /** Constrains the parameter {@code name} in every route that has no nearer constraint on it. */
    RouterDsl pattern(String name, String constraint);

    /** Names a regular expression, for use as a constraint: {@code type("year", "\\d{4}")}. */
    RouterDsl type(String name, String regex);

    /** Names one middleware or several; see {@link HandlerOptions#withMiddleware}. */
    RouterDsl middleware(String name, Object... middleware);

    /** Adds middleware to each request for a route whose URL fits {@code path} and, if any are given, the methods. */
    RouterDsl when(String path, Object middleware, String... methods);

    /**
     * Drops a named route, such as one that a library declared. To replace it, declare a new route of that name after
     * this call, in the same file. Inside a scope with a name, this, {@link #variant} and {@link #redirect} take a
     * route's name with or without the scope's prefix.
     */
    RouterDsl remove(String name);

    /**
     * This scope, recording {@code source} as the place of its declarations instead of the calling line. It is for code
     * that reads routes from elsewhere, so that mistakes and listings point there.
     */
    RouterDsl at(Source source);
}
