package dev.beacon;

/** Why a request was not served. {@link RouterDsl#otherwise(RouterError, Handler)} answers each. A release may add values. */
public enum RouterError {

    /** No route fits. */
    NOT_FOUND_ERROR(404),

    /**
     * Routes fit the URL, but not the HTTP method.
     */
    METHOD_NOT_ALLOWED(405),

    /**
     * The route is for HTTPS only, and the request came over HTTP.
     */
    SECURE_ERROR(403),

    /** The path is below a {@code controller} that has no such method. */
    CONTROLLER_RESOLVE_ERROR(404),

    /**
     * A route's path fits, but a value fails its constraint.
     */
    WHERE_REGEX_ERROR(404),

    /** The route is an action of a {@code resource} whose class lacks it. */
    REST_RESOLVE_ERROR(404),

    /**
     * An auth check denied the request. Spring Security may answer an anonymous caller with 401 or its login page.
     */
    AUTH_ERROR(403),

    /**
     * Routes fit, but none consumes the request's content type. Only a fallback that names this error answers it.
     *
     * @since 0.3.0
     */
    UNSUPPORTED_MEDIA_TYPE(415),

    /**
     * Routes fit, but none produces a type that the request accepts. Only a fallback that names this error answers it.
     *
     * @since 0.3.0
     */
    NOT_ACCEPTABLE(406),

    /**
     * Routes fit, but none accepts the request's query or API version. Only a fallback that names this error answers it.
     *
     * @since 0.3.0
     */
    BAD_REQUEST(400);

    private final int status;

    RouterError(int status) {
        this.status = status;
    }

    /** The HTTP status of the default answer. */
    public int getStatus() {
        return status;
    }
}
