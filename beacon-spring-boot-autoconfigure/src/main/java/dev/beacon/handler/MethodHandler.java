package dev.beacon.handler;

import dev.beacon.handler.HandlerBeans.Receiver;
import dev.beacon.support.Mistake;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/** A method of a bean or of another object, or a static one. */
final class MethodHandler implements ResolvedHandler {

    private final Class<?> type;
    private final Method method;
    private final @Nullable String reference;
    private final boolean leftOut;
    private final boolean keepsViews;

    /** The method with its bean's name, or {@code null} where a test has no such bean. */
    private final @Nullable HandlerMethod unresolved;

    private final boolean singleton;
    private volatile @Nullable HandlerMethod resolved;

    MethodHandler(
            Class<?> type,
            Method method,
            @Nullable String reference,
            @Nullable Receiver receiver,
            boolean leftOut,
            HandlerBeans beans) {
        this.type = type;
        this.method = method;
        this.reference = reference;
        this.leftOut = leftOut;
        this.keepsViews = AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                && !AnnotatedElementUtils.hasAnnotation(type, ResponseBody.class)
                && !AnnotatedElementUtils.hasAnnotation(method, ResponseBody.class);
        this.singleton = receiver != null && receiver.factory().isSingleton(receiver.name());
        // Without the flags, constraints such as @Min on arguments are ignored.
        this.unresolved = receiver == null
                ? null
                : new HandlerMethod(receiver.name(), receiver.factory(), beans.messages(), method)
                        .createWithValidateFlags();
    }

    static String describe(Class<?> type, Method method) {
        return (type.isAnonymousClass() ? ClassUtils.getShortName(type) : type.getSimpleName()) + "::"
                + method.getName();
    }

    @Override
    public String description() {
        return describe(type, method);
    }

    @Override
    public @Nullable String reference() {
        return reference;
    }

    @Override
    public Class<?> type() {
        return type;
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public boolean isLeftOut() {
        return leftOut;
    }

    /** Whether a result names a view, as in a plain {@code @Controller}, and is not the body. */
    boolean keepsViews() {
        return keepsViews;
    }

    boolean validatesArguments() {
        return unresolved != null && unresolved.shouldValidateArguments();
    }

    @Override
    public boolean isSingleton() {
        return singleton;
    }

    @Override
    public HandlerMethod handlerMethod() {
        HandlerMethod handler = resolved;
        if (handler != null) {
            return handler;
        }
        Assert.state(unresolved != null, () -> "The handler " + description() + " is not part of this test.");
        handler = unresolved.createWithResolvedBean();
        try {
            // Only now is it certain whether a lazy or scoped bean has a proxy.
            MethodVerifier.checkProxy(type, method, handler.getBean().getClass());
        } catch (Mistake mistake) {
            throw new IllegalStateException(mistake.getMessage(), mistake);
        }
        if (singleton) {
            resolved = handler;
        }
        return handler;
    }
}
