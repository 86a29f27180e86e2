package dev.beacon.inspect.openapi;

import dev.beacon.Handler;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.handler.Target;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

/** Signatures for springdoc to read where a route has none of its own. */
interface StandIns {

    Annotation IN_PATH = method("annotations").getParameterAnnotations()[0][0];

    /** springdoc leaves out a request attribute, as no caller sends it. */
    Annotation NOT_SENT = method("annotations").getParameterAnnotations()[1][0];

    /** A lambda or a redirect. */
    @ResponseBody
    void answer();

    /** A view, which springdoc documents only where it is asked to. */
    @ResponseBody
    ModelAndView view();

    void annotations(@PathVariable String inPath, @RequestAttribute String notSent);

    static Method methodOf(CompiledRoute route) {
        Method own = route.target().isUserCode() ? route.handler().method() : null;
        return own != null ? own : method(route.target() instanceof Target.View ? "view" : "answer");
    }

    /** A lambda counts as part of the class that holds it, for package filters, {@code @Tag} and {@code @Hidden}. */
    static Class<?> typeOf(CompiledRoute route) {
        if (!route.target().isUserCode()) {
            return route.target().getClass();
        }
        Handler function = route.handler().function();
        if (function == null) {
            return Objects.requireNonNull(route.handler().type());
        }
        Class<?> type = function.getClass();
        return type.isSynthetic() || type.isAnonymousClass() ? type.getNestHost() : type;
    }

    private static Method method(String name) {
        return Stream.of(StandIns.class.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
