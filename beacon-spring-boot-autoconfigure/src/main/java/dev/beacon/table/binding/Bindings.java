package dev.beacon.table.binding;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.table.kotlin.KotlinValues;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.View;

/**
 * The finders of one route. Each runs when its object is first asked for, and at most once for a request's match, so
 * checks, middleware and the handler share the object.
 *
 * @param finders by parameter, in the order of the route's domain and path
 */
public record Bindings(Map<String, Finder> finders) {

    public static final Bindings NONE = new Bindings(Map.of());

    private static final String ATTRIBUTE = Bindings.class.getName();

    /** What stands in place of an object while its finder runs, or once that has found none. */
    private enum NoObject {
        YET,
        AT_ALL
    }

    public boolean isEmpty() {
        return finders.isEmpty();
    }

    /**
     * Whether an argument of this name and type gets an object. An argument of a simple type gets the parameter's text
     * instead.
     */
    public boolean gives(@Nullable String name, ResolvableType type) {
        return name != null && finders.containsKey(name) && !isText(type);
    }

    /**
     * Like {@link #gives(String, ResolvableType)}, during a request. A running finder gets the text of its own
     * parameter, not the object.
     */
    public boolean gives(String name, ResolvableType type, RouteRequest request) {
        return gives(name, type) && found(request).get(name) != NoObject.YET;
    }

    /** Whether this is a simple type or several of them, with or without an {@code Optional} around it. */
    public static boolean isText(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (raw == Optional.class || Collection.class.isAssignableFrom(raw)) {
            ResolvableType held = (raw == Optional.class ? type : type.asCollection()).getGeneric();
            return held.resolve() == null || isText(held);
        }
        return isSimple(KotlinValues.unboxed(raw));
    }

    /** Spring's simple types, of which {@code UUID} is one only in later versions. */
    public static boolean isSimple(Class<?> type) {
        return BeanUtils.isSimpleProperty(type) || type == UUID.class;
    }

    /** The bindings without {@code name}. Its finder may ask for these only. */
    public Bindings without(String name) {
        Map<String, Finder> others = new LinkedHashMap<>(finders);
        others.remove(name);
        return new Bindings(others);
    }

    /**
     * Runs every finder, even if no argument takes its object. So {@code /projects/1/tasks/7} is a 404 if the task's
     * finder looks in project 1 and finds nothing.
     */
    public Map<String, @Nullable Object> findAll(RouteRequest request) {
        Map<String, @Nullable Object> objects = new LinkedHashMap<>();
        finders.keySet().forEach(name -> objects.put(name, find(name, Object.class, request)));
        return objects;
    }

    /** Runs every finder, and gives the view the objects as Spring gives it path variables. A fallback's may be missing. */
    public void showToView(RouteRequest request) {
        Map<Object, Object> variables = new HashMap<>();
        if (request.servletRequest().getAttribute(View.PATH_VARIABLES) instanceof Map<?, ?> earlier) {
            variables.putAll(earlier);
        }
        for (String name : finders.keySet()) {
            try {
                variables.compute(name, (key, text) -> find(name, Object.class, request));
            } catch (NothingFound missing) {
                if (request.match().isFound()) {
                    throw missing;
                }
            }
        }
        request.servletRequest().setAttribute(View.PATH_VARIABLES, variables);
    }

    /**
     * The object, or {@code null} for an optional parameter that is absent.
     *
     * @throws NothingFound if the finder has none
     */
    public <T> @Nullable T find(String name, Class<T> type, RouteRequest request) {
        if (request.match().getParams().get(name) == null) {
            return null;
        }
        Finder finder = Objects.requireNonNull(finders.get(name));
        Map<String, Object> found = found(request);
        Object object = found.putIfAbsent(name, NoObject.YET);
        Assert.state(object != NoObject.YET, () -> "The finder of '" + name + "' needs its own result.");
        if (object == null) {
            try {
                object = run(finder, request);
            } finally {
                found.remove(name);
            }
            found.put(name, object);
        }
        if (object == NoObject.AT_ALL) {
            throw new NothingFound();
        }
        Assert.state(
                type.isInstance(object),
                () -> "The finder of '%s', %s, found no %s.".formatted(name, finder, type.getName()));
        return type.cast(object);
    }

    private static Object run(Finder finder, RouteRequest request) {
        try {
            return Objects.requireNonNullElse(
                    ObjectUtils.unwrapOptional(finder.function().handle(request)), NoObject.AT_ALL);
        } catch (MethodArgumentTypeMismatchException | MissingPathVariableException unreadable) {
            // A value that does not convert, such as "abc" for a numeric id, names no object.
            return NoObject.AT_ALL;
        } catch (Exception ex) {
            throw Bindings.<RuntimeException>undeclared(ex);
        }
    }

    /**
     * Throws a finder's checked exception as it is, also through {@code RouteRequest.param}. Spring gives a wrapped one to a
     * catch-all {@code @ExceptionHandler}, ahead of the handler for its own class.
     */
    @SuppressWarnings("unchecked")
    private static <E extends Exception> RuntimeException undeclared(Exception thrown) throws E {
        throw (E) thrown;
    }

    /** The objects are kept for each match, since a forward or a fallback has parameters and finders of its own. */
    @SuppressWarnings("unchecked") // Nothing else sets the attribute.
    private static Map<String, Object> found(RouteRequest request) {
        HttpServletRequest holder = request.servletRequest();
        var byMatch = (IdentityHashMap<RouteMatch, Map<String, Object>>) holder.getAttribute(ATTRIBUTE);
        if (byMatch == null) {
            byMatch = new IdentityHashMap<>(2);
            holder.setAttribute(ATTRIBUTE, byMatch);
        }
        return byMatch.computeIfAbsent(request.match(), match -> new HashMap<>());
    }
}
