package dev.beacon;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that the application serves, and who can reach it. Immutable. Its {@code toString()} is like
 * {@code GET /orders/{id}}.
 *
 * <pre>{@code
 * router.getEndpoints().stream()
 *         .filter(endpoint -> endpoint.getAudience() == Endpoint.Audience.ANYONE)
 *         .forEach(open -> log.info("{} is open: {}", open, open.getRules()));
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 *
 * @since 0.2.0
 */
public interface Endpoint {

    /** The declared HTTP methods, in upper case; empty where every method is served. */
    Set<String> getMethods();

    /** The host's pattern, or {@code null} for every host. Only a Beacon route can have one. */
    @Nullable
    String getDomain();

    /** The path's pattern as it was declared, without the context path and the dispatcher servlet's path. */
    String getPath();

    /**
     * What it asks of a request besides its method and URL, sorted: {@code params=tag}, {@code headers=X-Event=push},
     * {@code produces=text/csv|text/plain}, {@code consumes=text/csv} or {@code version=2}. A value that may be a secret
     * is shown as its placeholder, or else as {@code ***}.
     *
     * @since 0.3.0
     */
    List<String> getConditions();

    /** What answers, for people to read: {@code Orders::show}, {@code view login}, {@code static files}. */
    String getHandler();

    /** How it was declared. */
    Kind getKind();

    /** The widest set of callers that may get to the handler, by any of its URLs and methods. */
    Audience getAudience();

    /** The rules that give the audience, such as {@code chain: authenticated}, in the order in which they run. */
    List<String> getRules();

    /** How an endpoint was declared. */
    enum Kind {
        /**
         * A Beacon route, including those of mounted controllers.
         */
        ROUTE,
        /** A {@code @RequestMapping} method that is not mounted. */
        ANNOTATED,
        /** A route of a {@code RouterFunction}. */
        FUNCTIONAL,
        /** A view controller, or the welcome page. */
        VIEW,
        /** An operation of the Actuator. */
        ACTUATOR,
        /** A pattern of static files. */
        STATIC,
        /**
         * A resource of a repository that Spring Data REST exports.
         *
         * @since 0.3.0
         */
        REPOSITORY,
        /**
         * A mapping of a servlet other than Spring's dispatcher.
         *
         * @since 0.3.0
         */
        SERVLET,
        /**
         * A Jakarta WebSocket endpoint.
         *
         * @since 0.3.0
         */
        WEBSOCKET,
        /**
         * An {@code otherwise}.
         *
         * @since 0.3.0
         */
        FALLBACK,
        /** Any other handler, such as Spring's for a WebSocket, or a handler mapping whose paths Beacon cannot read. */
        OTHER
    }

    /** Who may get to a handler. It never claims more protection than there is. */
    enum Audience {
        /** An anonymous caller may. */
        ANYONE,
        /** Any signed-in caller may, and no anonymous one. */
        SIGNED_IN,
        /** Only some signed-in callers may: those with a role or an authority, or who pass a further check. */
        RESTRICTED,
        /** No one may. */
        NOBODY,
        /** Code or a set-up that Beacon cannot read decides, and nothing else keeps an anonymous caller out. */
        UNKNOWN
    }
}
