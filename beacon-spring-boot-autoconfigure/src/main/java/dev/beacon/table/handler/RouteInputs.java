package dev.beacon.table.handler;

import dev.beacon.table.binding.Bindings;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a route can give to its handler, its checks and its finders.
 *
 * @param mayBeAbsent the parameters that are optional and have no default
 * @param boundAnywhere for each name that any route of the table binds, the classes that its finders give
 */
public record RouteInputs(
        Set<String> parameters,
        Set<String> mayBeAbsent,
        Map<String, Object> attributes,
        Bindings bindings,
        Map<String, Set<Class<?>>> boundAnywhere) {

    /** What a check or a throttle's key takes from the routes on which it runs. */
    public interface Needs {

        Needs NOTHING = new Needs() {};

        /** For code that gets the request, and so may read all of it. */
        Needs REQUEST = new Needs() {
            @Override
            public boolean canRead(String parameter) {
                return true;
            }

            @Override
            public boolean getsRequest() {
                return true;
            }
        };

        /** Throws a {@code Mistake} if the route lacks something that is needed. */
        default void verify(RouteInputs inputs) {}

        /** Whether it always asks for one of these bound objects. */
        default boolean takesObjectOf(Bindings bindings) {
            return false;
        }

        /** Whether it names this parameter, and takes it as one value rather than as a list. */
        default boolean takesAsText(String parameter) {
            return false;
        }

        /** Whether it always denies an anonymous caller. */
        default boolean needsCaller() {
            return false;
        }

        /** Whether it gets the request, and so could ask for any object. */
        default boolean getsRequest() {
            return false;
        }

        /** Whether its answer may depend on this parameter of the route. */
        default boolean canRead(String parameter) {
            return false;
        }
    }

    /** Whether some route binds objects of this class, or binds this name with a finder whose class is unknown. */
    public boolean looksBound(@Nullable String name, Class<?> type) {
        return boundAnywhere.values().stream().anyMatch(types -> types.contains(type))
                || boundAnywhere.getOrDefault(name, Set.of()).contains(Object.class);
    }
}
