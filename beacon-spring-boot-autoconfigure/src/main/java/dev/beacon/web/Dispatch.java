package dev.beacon.web;

import dev.beacon.table.Match;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/** What the {@code DispatcherServlet} would do with a request. */
public sealed interface Dispatch {

    /** Nothing has the request's URL. */
    Dispatch NOT_FOUND = new WithStatus(404, Set.of());

    /** Beacon answers, with a route or otherwise. */
    record ToBeacon(Match match) implements Dispatch {}

    /** Another mapping has a handler for it, under a pattern that it may not tell. */
    record ToHandler(
            HandlerMapping mapping,
            Object handler,
            @Nullable String pattern) implements Dispatch {}

    /** Spring answers without a handler: it refuses the request, or it tells the methods for OPTIONS. */
    record WithStatus(int status, Set<String> allowedMethods) implements Dispatch {}
}
