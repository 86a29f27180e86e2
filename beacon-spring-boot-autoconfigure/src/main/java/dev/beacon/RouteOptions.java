package dev.beacon;

import java.util.Map;
import org.springframework.web.cors.CorsConfiguration;

/**
 * The options of a route, or of all routes in a scope. An inner declaration inherits them and may override them.
 *
 * <pre>{@code
 * router.get("/user/{id}(/{nickname})", to(UserController::show))
 *         .withWhere("id", "int")
 *         .withWhere("nickname", "[A-Za-z0-9]+", "Guest")
 *         .withName("user");
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 *
 * @param <S> the type that each option returns, for chaining
 */
public interface RouteOptions<S> extends HandlerOptions<S> {

    /**
     * Names a route. On a scope, the name is a prefix for the names inside, so end it with a dot: {@code "admin."}. On
     * a resource or controller it replaces {@code photos} in {@code photos.index}, or goes before that if it ends in a
     * dot.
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

    /**
     * Allows cross-origin requests, in addition to the application's own CORS settings. It allows the route's methods,
     * unless the configuration names some.
     */
    S withCors(CorsConfiguration configuration);

    /** Allows cross-origin requests from these origins, with any header, for the route's methods. */
    S withCors(String... allowedOrigins);

    /**
     * Serves only requests that accept one of these media types, and gives the response that type. It replaces a
     * scope's. Like the other conditions it helps to choose the route, so routes may share a method and a path:
     *
     * <pre>{@code
     * router.get("/report", to(Reports::json)).withProduces("application/json");
     * router.get("/report", to(Reports::csv)).withProduces("text/csv");
     * }</pre>
     *
     * @since 0.2.0
     */
    S withProduces(String... mediaTypes);

    /**
     * Serves only requests whose {@code Content-Type} is one of these, such as {@code "application/json"},
     * {@code "image/*"} or {@code "!text/plain"}. It replaces a scope's.
     *
     * @since 0.2.0
     */
    S withConsumes(String... mediaTypes);

    /**
     * Serves only requests whose headers meet all of these, and those of its scopes: {@code "X-Event"},
     * {@code "!X-Event"}, {@code "X-Event=push"} or {@code "X-Event!=push"}.
     *
     * @since 0.2.0
     */
    S withHeaders(String... conditions);

    /**
     * As {@link #withHeaders}, for query and form parameters: {@code withQuery("tag", "!draft")}. It is the
     * {@code params} of {@code @RequestMapping}.
     *
     * @since 0.2.0
     */
    S withQuery(String... conditions);

    /**
     * Serves one API version, such as {@code "1.1"}, or with {@code "2+"} that and later ones. It replaces a scope's.
     * The application must have Spring's API versioning ({@code spring.mvc.apiversion.*}, from Spring Boot 4).
     *
     * @since 0.2.0
     */
    S withVersion(String version);

    /**
     * Turns a parameter into an object, which checks, middleware and the handler take by that name. Where the finder
     * returns {@code null} or an empty {@code Optional}, the answer is 404. It runs once per request, on each route here
     * that has the parameter.
     *
     * <pre>{@code
     * router.get("/projects/{project}/issues/{issue}", to(Issues::show))
     *         .withBinding("project", to(ProjectRepository::findById))
     *         .withBinding("issue", to(Find::issue)); // Optional<Issue> issue(Project project, long issue)
     * }</pre>
     *
     * <p>The finder does not run for an absent parameter. A value that does not convert is a 404 too, or a 400 if a check or
     * a throttle's key has already failed to take it as a number. A form's property that is named like the parameter gets
     * its text if the property's type is simple, and else stays unset.
     *
     * <p>A fallback runs the finders whose objects it takes anew, and can take one that may be missing as an
     * {@code Optional}. Its view gets the others too, if they exist and the request was not denied.
     *
     * <p>Without a {@linkplain #withBinding(String, Handler, String) key}, a link writes a Spring Data entity's id only if
     * the finder takes the id. A finder whose name or argument names a property, as {@code findByAccountAndId} does, takes
     * that property. Any other method takes the id if its argument has the id's type. A lambda, or a method that reads the
     * request, never counts as taking it.
     *
     * @param finder a method, which takes its own parameter's text and other values by name; or a lambda
     * @since 0.2.0
     */
    S withBinding(String name, Handler finder);

    /**
     * As {@link #withBinding(String, Handler)}, for a method such as {@code "Find::project"}.
     *
     * @since 0.2.0
     */
    S withBinding(String name, String finder);

    /**
     * As {@link #withBinding(String, Handler)}, with the way back: a link that is given the object writes its property
     * {@code key}. Name one wherever the finder does not take the object's id.
     *
     * <pre>{@code
     * router.get("/events/{event}", to(EventPages::show)).withName("event")
     *         .withBinding("event", to(Events::findBySlug), "slug");
     * // url("event", Map.of("event", event)) is /events/summer-fair
     * }</pre>
     *
     * @param key a getter's property or a record's component
     * @since 0.3.0
     */
    S withBinding(String name, Handler finder, String key);

    /**
     * As {@link #withBinding(String, Handler, String)}, for a method such as {@code "Events::findBySlug"}.
     *
     * @since 0.3.0
     */
    S withBinding(String name, String finder, String key);

    /**
     * Lets links to these routes take the named parameters from the current request, unless the link gives them.
     *
     * <pre>{@code
     * router.domain(":account.example.com", site -> site.get("/plan", "Plans::show").withName("plan"))
     *         .withUrlDefaults("account"); // url("plan") stays on the caller's account
     * }</pre>
     *
     * @since 0.2.0
     */
    S withUrlDefaults(String... names);

    /**
     * Makes a parameter the request's locale, for messages, formats and templates. Where it is absent, the application's
     * {@code LocaleResolver} decides.
     *
     * <pre>{@code
     * router.group("(/{locale:en|de})", pages -> pages.view("/about", "about")).withLocale("locale");
     * }</pre>
     *
     * @since 0.2.0
     */
    S withLocale(String parameter);
}
