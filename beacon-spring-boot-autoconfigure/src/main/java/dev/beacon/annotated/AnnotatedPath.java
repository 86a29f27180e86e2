package dev.beacon.annotated;

import dev.beacon.handler.ResolvedHandler;
import dev.beacon.match.MethodSet;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.SpringPath;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** One path of an annotated controller's method. */
record AnnotatedPath(String pattern, PathForm form, MethodSet methods, RequestMappingInfo info, HandlerMethod handler) {

    static List<AnnotatedPath> of(RequestMappingInfo info, HandlerMethod handler) {
        MethodSet methods = methodsOf(info);
        Set<String> patterns = info.getPatternValues();
        return patterns.stream()
                .map(pattern -> new AnnotatedPath(
                        pattern,
                        SpringPath.parse(pattern).form(),
                        methods,
                        patterns.size() == 1
                                ? info
                                : info.mutate().paths(pattern).build(),
                        handler))
                .toList();
    }

    static MethodSet methodsOf(RequestMappingInfo info) {
        return MethodSet.ofOrAny(info.getMethodsCondition().getMethods().stream()
                .map(RequestMethod::name)
                .sorted()
                .toList());
    }

    /** Whether a route calls that method of that class. Controllers that share a superclass share its methods. */
    static boolean calls(ResolvedHandler endpoint, HandlerMethod handler) {
        Class<?> type = endpoint.type();
        Method method = endpoint.method();
        if (type == null || method == null) {
            return false;
        }
        Class<?> beanType = handler.getBeanType();
        if (!ClassUtils.getUserClass(type).equals(beanType)) {
            return false;
        }
        return ClassUtils.getMostSpecificMethod(method, beanType)
                .equals(ClassUtils.getMostSpecificMethod(handler.getMethod(), beanType));
    }

    boolean fitsPath(HttpServletRequest request) {
        return info.getActivePatternsCondition().getMatchingCondition(request) != null;
    }

    boolean fitsMethod(HttpServletRequest request) {
        return info.getMethodsCondition().getMatchingCondition(request) != null;
    }

    /** Every condition but an API version's, which only the annotated mapping can resolve. */
    boolean fits(HttpServletRequest request) {
        RequestCondition<?> custom = info.getCustomCondition();
        return fitsMethod(request)
                && fitsPath(request)
                && Stream.<RequestCondition<?>>of(
                                info.getParamsCondition(),
                                info.getHeadersCondition(),
                                info.getConsumesCondition(),
                                info.getProducesCondition())
                        .allMatch(condition -> condition.getMatchingCondition(request) != null)
                && (custom == null || custom.getMatchingCondition(request) != null);
    }

    /** Boot's default for {@code /error} gives way to a route of that path. Its package differs between Boot 3 and 4. */
    boolean isBootErrorPage() {
        String type = handler.getBeanType().getName();
        return type.startsWith("org.springframework.boot.") && type.endsWith(".BasicErrorController");
    }

    String describeHandler() {
        return handler.getBeanType().getSimpleName() + "::"
                + handler.getMethod().getName();
    }
}
