package dev.beacon.auth;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A check that calls a method.
 *
 * @param receiver gives the object to call, or is {@code null} for a static method
 */
record MethodCheck(Method method, @Nullable Supplier<Object> receiver, List<CheckArgument> arguments)
        implements AuthCheck, Check.Needs {

    @Override
    public void verify(Set<String> parameters, Map<String, Object> attributes) {
        for (CheckArgument argument : arguments) {
            argument.verify(parameters, attributes);
        }
    }

    @Override
    public boolean allows(RouteRequest request) throws Exception {
        @Nullable Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments.get(i).value(request);
            if (values[i] == null && !arguments.get(i).isOptional()) {
                return false;
            }
        }
        Object target = receiver == null ? null : receiver.get();
        Method invocable = target == null || method.getDeclaringClass().isInstance(target)
                ? method
                : AopUtils.selectInvocableMethod(method, target.getClass());
        ReflectionUtils.makeAccessible(invocable);
        try {
            return invocable.invoke(target, values) instanceof Boolean allowed && allowed;
        } catch (InvocationTargetException ex) {
            throw ex.getCause() instanceof Exception cause ? cause : ex;
        }
    }
}
