package oracle;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerMapping;

/** Two controllers of eight methods each, which get their mappings from a table. */
final class Controllers {

    static final int METHODS = 16;

    private Controllers() {}

    static String beanName(int index) {
        return index < METHODS / 2 ? "left" : "right";
    }

    static Method method(int index) {
        return ReflectionUtils.findMethod(Methods.class, "m" + index % (METHODS / 2), HttpServletRequest.class);
    }

    abstract static class Methods {

        @CrossOrigin
        String m0(HttpServletRequest request) {
            return run(0, request);
        }

        @CrossOrigin
        String m1(HttpServletRequest request) {
            return run(1, request);
        }

        @CrossOrigin
        String m2(HttpServletRequest request) {
            return run(2, request);
        }

        @CrossOrigin
        String m3(HttpServletRequest request) {
            return run(3, request);
        }

        Callable<String> m4(HttpServletRequest request) {
            String body = run(4, request);
            return () -> body;
        }

        CompletableFuture<String> m5(HttpServletRequest request) {
            return CompletableFuture.completedFuture(run(5, request));
        }

        String m6(HttpServletRequest request) {
            return run(6, request);
        }

        String m7(HttpServletRequest request) {
            return run(7, request);
        }

        private String run(int index, HttpServletRequest request) {
            Application.trace(request, "method");
            request.setAttribute("pattern", request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
            request.setAttribute("method", getClass().getSimpleName() + index);
            request.setAttribute(
                    "told",
                    Stream.of(
                                    HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                                    HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
                            .map(request::getAttribute)
                            .map(value -> value instanceof Map<?, ?> map ? new TreeMap<>(map) : value)
                            .toList()
                            .toString());
            return "body";
        }
    }

    @RestController
    static class Left extends Methods {}

    @RestController
    static class Right extends Methods {}
}
