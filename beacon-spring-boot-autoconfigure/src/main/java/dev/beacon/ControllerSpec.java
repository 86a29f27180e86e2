package dev.beacon;

import java.util.function.Consumer;

/**
 * The routes that one class gives: takes options for all of them, and more declarations of the same scope.
 *
 * <pre>{@code
 * router.resource("/photos", PhotoController.class)
 *         .except("edit", "update")
 *         .action("destroy", destroy -> destroy.withAuth("hasRole('ADMIN')"));
 * }</pre>
 */
public interface ControllerSpec extends RouterDsl, RouteOptions<ControllerSpec> {

    /** Keeps only these actions, by their methods' names. */
    ControllerSpec only(String... actions);

    /** Drops these actions. */
    ControllerSpec except(String... actions);

    /** Gives one action options of its own. Declaring a route inside {@code options} fails the start. */
    ControllerSpec action(String action, Consumer<RouteSpec> options);

    /** Replaces GET and POST for those actions of a {@code controller} or {@code actions} that name no HTTP method. */
    ControllerSpec withMethods(String... methods);
}
