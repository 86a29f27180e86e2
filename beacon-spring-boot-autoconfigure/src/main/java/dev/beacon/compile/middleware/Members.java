package dev.beacon.compile.middleware;

import dev.beacon.AuthCheck;
import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.Throttle;
import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistake;
import dev.beacon.table.chain.Reference;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/** Reads what {@code withMiddleware} and its like were given. */
final class Members {

    private Members() {}

    /**
     * Flattens lists and arrays, and turns each text and {@link Throttle} into {@link Reference}s.
     */
    static List<Object> flatten(Iterable<?> given) {
        List<Object> members = new ArrayList<>();
        for (Object item : given) {
            if (item instanceof CharSequence text) {
                members.addAll(Reference.parse(text.toString()));
            } else if (item instanceof Interpolated resolved) {
                members.addAll(Reference.parse(resolved));
            } else if (item instanceof Throttle throttle) {
                members.add(Reference.of(throttle));
            } else if (item instanceof Collection<?> list) {
                members.addAll(flatten(list));
            } else if (item instanceof Object[] array) {
                members.addAll(flatten(Arrays.asList(array)));
            } else if (item == null) {
                throw new Mistake("A middleware is null.", "Leave it out.");
            } else {
                members.add(item);
            }
        }
        return members;
    }

    static boolean isMiddleware(Class<?> type) {
        return HandlerInterceptor.class.isAssignableFrom(type) || Filter.class.isAssignableFrom(type);
    }

    static void requireMiddleware(Class<?> type) {
        if (MiddlewareFactory.class.isAssignableFrom(type) && !isMiddleware(type)) {
            throw new Mistake(
                    "A MiddlewareFactory is used by a name, which carries its arguments.",
                    "Make it a bean, or name it alone with middleware(\"age\", factory), and then write \"age:18\".");
        }
        if (!isMiddleware(type)) {
            throw new Mistake(
                    "A " + type.getName() + " is no middleware.",
                    AuthCheck.class.isAssignableFrom(type)
                            ? "Give an AuthCheck to withAuth."
                            : "Give a HandlerInterceptor, a Middleware or a servlet Filter, its class, or its name.");
        }
    }

    /**
     * Whether it is a {@code Before}, {@code Around} or {@code After}, whose method runs in place of {@code preHandle}.
     */
    private static boolean hasKind(Object middleware) {
        return middleware instanceof Middleware.Before
                || middleware instanceof Middleware.Around
                || middleware instanceof Middleware.After;
    }

    /**
     * Refuses a {@code Middleware} with code that would never run. A guard in such a {@code preHandle} would let
     * everybody in.
     */
    static void requireRunnable(Object middleware) {
        if (!(middleware instanceof Middleware)) {
            return;
        }
        Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(middleware));
        Method preHandle = ClassUtils.getMethodIfAvailable(
                type, "preHandle", HttpServletRequest.class, HttpServletResponse.class, Object.class);
        if (preHandle == null || Proxy.isProxyClass(type)) {
            return;
        }
        boolean hasOwn = preHandle.getDeclaringClass() != Middleware.class;
        if (hasOwn && hasKind(middleware)) {
            throw new Mistake(
                    type.getName() + " has a preHandle method, which would never be called.",
                    "Move its code into the method of Middleware.Before.");
        }
        if (!hasOwn && !hasKind(middleware)) {
            throw new Mistake(
                    type.getName() + " is a Middleware with nothing to run.",
                    "Implement Middleware.Before, Around or After.");
        }
    }

    /** What a listing calls a middleware or check that has no name. */
    static String describe(Object instance) {
        Class<?> type = ClassUtils.getUserClass(instance);
        if (!type.isSynthetic() && !type.isAnonymousClass()) {
            return type.getSimpleName();
        }
        if (instance instanceof Middleware.Before) {
            return "before";
        }
        if (instance instanceof Middleware.After) {
            return "after";
        }
        if (instance instanceof Middleware.Around) {
            return "around";
        }
        if (instance instanceof Filter) {
            return "filter";
        }
        return instance instanceof HandlerInterceptor ? "interceptor" : "lambda";
    }
}
