package dev.beacon.benchmarks;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** The least that a mapping can do: one hash look-up of a method and URL that it was told in advance. */
final class FloorMapping extends AbstractHandlerMapping {

    private final Map<String, HandlerMethod> handlers = new HashMap<>();

    FloorMapping(List<Row> rows, AbstractHandlerMapping annotated, Endpoint endpoint) {
        rows.forEach(row -> handlers.put(row.method() + row.url(), new HandlerMethod(endpoint, Endpoint.HANDLE)));
        setInterceptors((Object[]) Objects.requireNonNull(annotated.getAdaptedInterceptors()));
        setOrder(-1);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        String path = ServletRequestPathUtils.getParsedRequestPath(request)
                .pathWithinApplication()
                .value();
        return handlers.get(request.getMethod() + path);
    }
}
