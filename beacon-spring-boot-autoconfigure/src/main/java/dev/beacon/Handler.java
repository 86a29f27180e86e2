package dev.beacon;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.function.HandlerFunction;

/**
 * Answers a request.
 *
 * <pre>{@code
 * router.get("/hello/{name}", request -> "Hello, " + request.param("name"));
 * router.get("/users/{id}", Handler.to(UserController::show));
 * }</pre>
 *
 * <p>Advice that is limited by {@code basePackages}, {@code assignableTypes} or {@code annotations} does not apply to a
 * lambda, or to a static method of a class that is no bean. Use an instance method if you need it.
 *
 * <p>A method may serve an annotated mapping and routes at once, and each request gets the rules of its own mapping. If
 * the compiler cannot choose among overloads, give the method a name of its own. A varargs method takes its values as one
 * array. The start fails for a method that its bean's proxy cannot call, such as a final one; a lazy or prototype bean's
 * proxy is checked at its first request.
 *
 * <p>A route answers 404 if a condition switches its handler's class off. Beacon sees a condition on the class, on its
 * {@code @Bean} method, and on that method's {@code @Configuration} class if it is in your own packages. It cannot see
 * into a library's configuration that is switched off, or one that is never imported: put the condition on the handler's
 * class too.
 */
@FunctionalInterface
public interface Handler {

    /**
     * Returns the response's body, or a {@code ResponseEntity}, {@code ServerResponse}, {@code ModelAndView} or
     * {@link Redirect}. A {@code String} is sent as plain text.
     */
    @Nullable
    Object handle(RouteRequest request) throws Exception;

    /** Adapts a function of Spring's functional routes. */
    static Handler of(HandlerFunction<?> function) {
        return request -> function.handle(request.serverRequest());
    }

    /** Adapts a handler that writes the response itself. */
    static Handler of(HttpRequestHandler handler) {
        return request -> {
            handler.handleRequest(request.servletRequest(), request.servletResponse());
            return null;
        };
    }

    /** See {@link #to(Call1)}. */
    static Handler to(Call0 method) {
        return new MethodReference(method);
    }

    /**
     * A handler for a method of up to eight arguments: {@code to(UserController::show)} or {@code to(users::show)}. It
     * runs on the bean, through its proxy, and can do all that an annotated controller's method can.
     */
    static <A> Handler to(Call1<A> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B> Handler to(Call2<A, B> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C> Handler to(Call3<A, B, C> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D> Handler to(Call4<A, B, C, D> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D, E> Handler to(Call5<A, B, C, D, E> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D, E, F> Handler to(Call6<A, B, C, D, E, F> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D, E, F, G> Handler to(Call7<A, B, C, D, E, F, G> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D, E, F, G, H> Handler to(Call8<A, B, C, D, E, F, G, H> method) {
        return new MethodReference(method);
    }

    /** See {@link #to(Call1)}. */
    static <A, B, C, D, E, F, G, H, I> Handler to(Call9<A, B, C, D, E, F, G, H, I> method) {
        return new MethodReference(method);
    }

    /**
     * The same for a function reference in Kotlin: {@code Handler.to(UserController::show)}. Anything else fails the
     * start.
     *
     * @since 0.3.0
     */
    static Handler to(Object kotlinReference) {
        return new MethodReference(kotlinReference);
    }

    // Each call(...) below has a type parameter, so that only a Java method reference fits it. A lambda does not
    // compile, and Kotlin chooses to(Object) instead of hiding its reference in an adapter.

    /** The shape of a method reference with 0 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call0 extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call() throws Exception;
    }

    /** The shape of a method reference with 1 input, for {@code to}. */
    @FunctionalInterface
    interface Call1<A> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a) throws Exception;
    }

    /** The shape of a method reference with 2 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call2<A, B> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b) throws Exception;
    }

    /** The shape of a method reference with 3 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call3<A, B, C> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c) throws Exception;
    }

    /** The shape of a method reference with 4 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call4<A, B, C, D> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d) throws Exception;
    }

    /** The shape of a method reference with 5 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call5<A, B, C, D, E> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d, E e) throws Exception;
    }

    /** The shape of a method reference with 6 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call6<A, B, C, D, E, F> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d, E e, F f) throws Exception;
    }

    /** The shape of a method reference with 7 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call7<A, B, C, D, E, F, G> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d, E e, F f, G g) throws Exception;
    }

    /** The shape of a method reference with 8 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call8<A, B, C, D, E, F, G, H> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d, E e, F f, G g, H h) throws Exception;
    }

    /** The shape of a method reference with 9 inputs, for {@code to}. */
    @FunctionalInterface
    interface Call9<A, B, C, D, E, F, G, H, I> extends Serializable {
        /** Never called: Beacon reads the reference, and Spring calls the method. */
        <T> void call(A a, B b, C c, D d, E e, F f, G g, H h, I i) throws Exception;
    }
}
