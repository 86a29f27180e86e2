package dev.beacon;

import java.util.List;
import java.util.function.Consumer;

/**
 * The routes of one class. Call options on it for all of them, or go on declaring in the same scope.
 *
 * <pre>{@code
 * router.resource("/photos", PhotoController.class)
 *         .except("edit", "update")
 *         .action("destroy", destroy -> destroy.withAuth("hasRole('ADMIN')"));
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface ControllerSpec extends RouterDsl, RouteOptions<ControllerSpec> {

    /** Keeps only these actions, by their methods' names. */
    ControllerSpec only(String... actions);

    /** Drops these actions. */
    ControllerSpec except(String... actions);

    /** Gives one action options of its own. Declaring a route inside {@code options} fails the start. */
    ControllerSpec action(String action, Consumer<RouteSpec> options);

    /**
     * Gives each of these actions the same options.
     *
     * @since 0.2.0
     */
    default ControllerSpec action(List<String> actions, Consumer<RouteSpec> options) {
        actions.forEach(action -> action(action, options));
        return this;
    }

    /**
     * Declares routes below one item of a resource. They inherit its options, their names follow its name, and a handler
     * written as a bare method name is of its class.
     *
     * <pre>{@code
     * router.resource("/projects", ProjectController.class, "project").member(project -> project
     *         .post("/archive", "archive").withName("archive")        // /projects/:project/archive, projects.archive
     *         .resource("/issues", IssueController.class, "issue"));  // /projects/:project/issues, projects.issues.index
     * }</pre>
     *
     * @since 0.2.0
     */
    ControllerSpec member(Routes body);

    /**
     * As {@link #member}, below the resource's own path: {@code /projects/archived}.
     *
     * @since 0.2.0
     */
    ControllerSpec collection(Routes body);

    /**
     * Shortens the URLs of a resource that is inside another's {@link #member}. {@code index}, {@code create} and
     * {@code store} stay below the parent. The other actions move out of the parent's path, and keep its options:
     * {@code /issues/:issue}, named {@code issues.show}.
     *
     * @since 0.2.0
     */
    ControllerSpec shallow();

    /**
     * Sets the HTTP methods, by default GET and POST, for the actions of a {@code controller} or {@code actions} whose
     * names start with none.
     */
    ControllerSpec withMethods(String... methods);
}
