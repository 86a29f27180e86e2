package dev.beacon.handler;

import dev.beacon.Handler;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds handlers without creating their beans. Each method throws a {@code Mistake} for what cannot be called. */
public interface HandlerResolver {

    /** Resolves a lambda, or what {@code Handler.to} returned. */
    Endpoint resolve(Handler handler);

    /**
     * Resolves text such as {@code "UserController::show"}.
     *
     * @param controller the scope's {@code withController}, a class or a name
     * @param namespace the scope's {@code withNamespace}
     */
    Endpoint resolve(String reference, @Nullable Object controller, @Nullable String namespace);

    /** Resolves a method that was found by reflection. */
    Endpoint resolve(HandlerType type, Method method);

    /** Resolves a class, or the name of a class or bean. */
    HandlerType type(Object classOrName, @Nullable String namespace);

    /** Reads the class's {@code @RequestMapping} methods. */
    List<MountedMethod> mount(HandlerType type);

    /** Checks that a route with these parameters and attributes can supply the endpoint's arguments. */
    void checkArguments(Endpoint endpoint, Set<String> parameters, Map<String, Object> attributes);
}
