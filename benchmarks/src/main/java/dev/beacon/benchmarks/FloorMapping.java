package dev.beacon.benchmarks;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** The least that a mapping can do: one hash look-up of URLs that it was told in advance, and no parameters. */
final class FloorMapping extends AbstractHandlerMapping {

    private final Map<String, HandlerMethod> handlers = new HashMap<>();

    FloorMapping(List<Row> rows, AbstractHandlerMapping annotated, Endpoint endpoint) {
        HandlerMethod handler = new HandlerMethod(endpoint, Endpoint.HANDLE);
        rows.forEach(row -> handlers.put(row.url(), handler));
        setInterceptors((Object[]) Objects.requireNonNull(annotated.getAdaptedInterceptors()));
        setOrder(-1);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        return handlers.get(request.getRequestURI());
    }
}
