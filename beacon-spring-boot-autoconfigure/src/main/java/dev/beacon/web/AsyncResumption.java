package dev.beacon.web;

import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.request.async.WebAsyncUtils;

/** Takes an async result back to the route or fallback that made it, whatever the table says by then. */
record AsyncResumption(String path, Match match) {

    private static final String ATTRIBUTE = AsyncResumption.class.getName();

    /** After a forward, the innermost handler is the one that went async, and is the first to get here. */
    static void expect(HttpServletRequest request, RequestPath path, Match match) {
        if (request.getAttribute(ATTRIBUTE) == null) {
            request.setAttribute(ATTRIBUTE, new AsyncResumption(within(path), match));
        }
    }

    static @Nullable Match of(HttpServletRequest request, RequestPath path) {
        return isResuming(request)
                        && request.getAttribute(ATTRIBUTE) instanceof AsyncResumption resumption
                        && resumption.path.equals(within(path))
                ? resumption.match
                : null;
    }

    static boolean isResuming(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    static void forget(HttpServletRequest request) {
        request.removeAttribute(ATTRIBUTE);
    }

    private static String within(RequestPath path) {
        return path.pathWithinApplication().value();
    }
}
