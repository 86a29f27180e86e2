package dev.beacon.web;

import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Maps the misses that nothing else in the application serves: to a fallback, a redirect, a 405 or OPTIONS. */
public final class FallbackHandlerMapping extends AbstractBeaconMapping {

    public static final String BEAN_NAME = "beaconFallbackHandlerMapping";

    private final OtherMappings others;
    private final boolean reportsMisses;

    public FallbackHandlerMapping(
            Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated, OtherMappings others) {
        super(routing, adapter, annotated);
        this.others = others;
        this.reportsMisses = adapter.reportsMisses();
        // Just before static files, whose mapping takes every path.
        setOrder(LOWEST_PRECEDENCE - 2);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            return null;
        }
        RequestPath path = RequestLines.dispatchedPath(request);
        Match miss = routing.rule(request, path).match();
        if (miss.route() != null || !hasAnswer(miss, request, path) || others.serveLater(miss, request, path)) {
            return null;
        }
        return handlerFor(miss, request, path);
    }

    /** Where Beacon has nothing to add to a 404, it stays wholly out of the way. */
    private boolean hasAnswer(Match miss, HttpServletRequest request, RequestPath path) {
        return reportsMisses
                || miss.getRedirect() != null
                || !miss.getAllowedMethods().isEmpty()
                || (miss.table().hasFallbacks()
                        && !miss.table()
                                .fallbacks(RequestLines.of(request, path, miss.table()), miss)
                                .isEmpty());
    }
}
