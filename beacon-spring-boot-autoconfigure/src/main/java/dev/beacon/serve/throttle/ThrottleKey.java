package dev.beacon.serve.throttle;

import dev.beacon.RouteRequest;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.Checks;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.binding.ValueText;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.handler.RouteInputs.Needs;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What a throttle counts a request under, where that is not the caller. */
@FunctionalInterface
public interface ThrottleKey extends Needs {

    /** How the argument starts that names a method, as in {@code throttle:60/1m,by=Keys::token}. */
    String BY = "by=";

    /** That of a throttle which counts by the caller alone. */
    ThrottleKey NONE = request -> null;

    /** The key, or {@code null} to count by the user or the address, as usual. */
    @Nullable
    Object of(RouteRequest request) throws Exception;

    /** Text that names its method from any namespace, or {@code null} where it has none. */
    default @Nullable String reference() {
        return null;
    }

    /** The key that a method gives, which takes its arguments as a check's method does. */
    static ThrottleKey ofMethod(
            String text, @Nullable String namespace, HandlerResolver methods, Authorizer authorizer) {
        if (!Checks.isMethod(text)) {
            throw new Mistake(
                    Texts.quote(text) + " is no method, so a throttle cannot count by it.",
                    "Name one, as in 'throttle:60/1m,by=Keys::token'.");
        }
        RouteMethod method = methods.method("throttle key", null, text, namespace);
        if (method.returnType().toClass() == void.class) {
            throw new Mistake(
                    "The throttle key " + Texts.quote(text) + " returns nothing.",
                    "Make it return the text to count by.");
        }
        Class<?> type = method.returnType().toClass();
        if (!Modifier.isAbstract(type.getModifiers())
                && type != Object.class
                && ClassUtils.getMethod(type, "toString").getDeclaringClass() == Object.class
                && !methods.conversions().canConvert(type, String.class)) {
            throw ValueText.missing(type);
        }
        return new ThrottleKey() {
            @Override
            public @Nullable Object of(RouteRequest request) throws Exception {
                return authorizer.call(method, request);
            }

            @Override
            public @Nullable String reference() {
                return method.reference();
            }

            @Override
            public void verify(RouteInputs inputs) {
                method.verify(inputs);
            }
        };
    }
}
