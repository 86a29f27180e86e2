package dev.beacon.handler;

import static dev.beacon.support.Texts.quote;
import static java.util.Objects.requireNonNull;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.support.Mistake;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** Resolves a handler that is written as text. */
final class HandlerTexts {

    private static final Pattern FORM =
            Pattern.compile("\\s*([^\\s:@()]+)\\s*(?:(?:::|@)\\s*(\\p{javaJavaIdentifierPart}+)\\s*)?");

    private final HandlerBeans beans;
    private final HandlerTypes types;
    private final HandlerMethods methods;
    private final MethodHandlers methodHandlers;
    private final Map<Object, ResolvedHandler> resolved = new ConcurrentHashMap<>();

    HandlerTexts(HandlerBeans beans, HandlerTypes types, HandlerMethods methods, MethodHandlers methodHandlers) {
        this.beans = beans;
        this.types = types;
        this.methods = methods;
        this.methodHandlers = methodHandlers;
    }

    ResolvedHandler resolve(String text, @Nullable Object controller, @Nullable String namespace) {
        // Most texts stand in no scope that gives them another meaning, and are their own key.
        Object key = controller == null && namespace == null ? text : new Key(text, controller, namespace);
        return resolved.computeIfAbsent(key, unknown -> read(new Key(text, controller, namespace)));
    }

    private ResolvedHandler read(Key key) {
        Matcher form = FORM.matcher(key.text());
        if (!form.matches()) {
            throw new Mistake(
                    quote(key.text()) + " is not a handler.",
                    "Write a class or bean and its method, as in 'UserController::show'.");
        }
        String name = form.group(1);
        if (form.group(2) != null) {
            return method(name, form.group(2), key);
        }
        if (key.controller() != null && !HandlerTypes.isClassName(name) && !isFunctionBean(name, key)) {
            return method(key.controller(), name, key);
        }
        HandlerType handlers = find(name, key);
        return handlers != null ? alone(handlers) : unknown(name, key);
    }

    /** Whether a bare name under {@code withController} means a {@code Handler} bean. A method comes first. */
    private boolean isFunctionBean(String name, Key key) {
        HandlerType bean = beans.named(name);
        if (bean == null || !Handler.class.isAssignableFrom(bean.type())) {
            return false;
        }
        HandlerType controller = find(requireNonNull(key.controller()), key);
        return controller == null || !methods.has(controller.type(), name);
    }

    private ResolvedHandler method(Object classOrName, String name, Key key) {
        HandlerType handlers = find(classOrName, key);
        return handlers != null
                ? methodHandlers.of(handlers, methods.named(handlers.type(), name))
                : unknown(classOrName.toString(), key);
    }

    private ResolvedHandler alone(HandlerType handlers) {
        Class<?> type = handlers.type();
        if (!Handler.class.isAssignableFrom(type)) {
            return methodHandlers.of(handlers, methods.only(type));
        }
        String beanName = handlers.beanName();
        if (beanName != null
                && Supplier.class.isAssignableFrom(type)
                && type.getPackage() == Handler.class.getPackage()) {
            throw new Mistake(
                    "The bean " + quote(beanName) + " is a to(...), which only names a method.",
                    "Name that method here, as in 'UserController::show'.");
        }
        if (beanName != null && (type.isInterface() || type.isSynthetic() || type.isAnonymousClass())) {
            return new FunctionHandler(
                    request -> beans.factory().getBean(beanName, Handler.class).handle(request), beanName);
        }
        return methodHandlers.of(handlers, ClassUtils.getMethod(Handler.class, "handle", RouteRequest.class));
    }

    private @Nullable HandlerType find(Object classOrName, Key key) {
        return classOrName instanceof Class<?> type
                ? types.of(type)
                : types.find(classOrName.toString(), key.namespace());
    }

    private ResolvedHandler unknown(String name, Key key) {
        if (!beans.hasContext() || (beans.isSlice() && !HandlerTypes.isClassName(name))) {
            return new TextHandler(key.text(), beans.isSlice());
        }
        throw types.unknown(name);
    }

    private record Key(
            String text,
            @Nullable Object controller,
            @Nullable String namespace) {}

    /** A handler of which only the text is known, because there is no application context or only a slice of one. */
    private record TextHandler(String description, boolean isOutsideSlice) implements ResolvedHandler {

        @Override
        public String reference() {
            return description;
        }

        @Override
        public HandlerMethod handlerMethod() {
            throw new IllegalStateException("The handler " + quote(description) + " is not part of this test.");
        }
    }
}
