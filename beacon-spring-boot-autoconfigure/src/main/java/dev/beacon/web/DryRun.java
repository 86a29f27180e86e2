package dev.beacon.web;

import dev.beacon.RouteMatch;
import dev.beacon.annotated.MountGuard;
import dev.beacon.condition.Probe;
import dev.beacon.table.Match;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** For {@code explain}: asks every handler mapping in turn, as the {@code DispatcherServlet} does, and runs no handler. */
public record DryRun(Routing routing, DispatcherServlets servlets, MountGuard guard) {

    private static final Dispatch NOT_FOUND = new WithStatus(404, Set.of());

    /** What the {@code DispatcherServlet} would do with a request. */
    public sealed interface Dispatch {}

    /** Beacon answers, with a route or otherwise. */
    public record ToBeacon(Match match) implements Dispatch {}

    /** Another mapping has a handler for it. Not every mapping tells the pattern that matched. */
    public record ToHandler(
            HandlerMapping mapping,
            Object handler,
            @Nullable String pattern) implements Dispatch {}

    /** Spring answers without a handler: it refuses the request, or it tells the methods for OPTIONS. */
    public record WithStatus(int status, Set<String> allowedMethods) implements Dispatch {}

    /** {@code described} is a {@code DescribedRequest}, whose URI is the path within the application. */
    public Dispatch dispatch(HttpServletRequest described) {
        RequestPath path;
        try {
            path = RequestPath.parse(described.getRequestURI(), null);
        } catch (IllegalArgumentException brokenEscape) {
            return new WithStatus(400, Set.of());
        }
        Probe request = new Probe(described, path) {
            @Override
            public @Nullable ServletContext getServletContext() {
                return servlets.container();
            }
        };
        for (HandlerMapping mapping : routing.others().all()) {
            Dispatch dispatch = ask(mapping, request, path);
            if (dispatch != null) {
                return dispatch;
            }
        }
        return NOT_FOUND;
    }

    private @Nullable Dispatch ask(HandlerMapping mapping, Probe request, RequestPath path) {
        try {
            if (mapping instanceof BeaconHandlerMapping) {
                // Asking the mapping itself would create the route's bean.
                Routing.Decision decision = routing.decideInFilter(request, path);
                if (decision.reached()) {
                    if (decision.ruling() != null) {
                        decision.ruling().step().run(routing.spring().prepare(request, path));
                    }
                    return new ToBeacon(decision.match());
                }
            }
            HandlerExecutionChain chain = mapping.getHandler(request);
            return chain == null ? null : toHandler(mapping, chain, request);
        } catch (Exception failure) {
            if (failure instanceof ErrorResponse refusal) {
                return withStatus(refusal.getStatusCode().value(), refusal.getHeaders());
            }
            // A handler in request scope is chosen, and then cannot be created without a real request.
            Match miss = RequestState.of(request).miss;
            if (mapping instanceof MissHandlerMapping && miss != null) {
                return new ToBeacon(miss);
            }
            if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod chosen) {
                return toHandler(mapping, chosen, request);
            }
            return new WithStatus(failure instanceof IllegalArgumentException ? 400 : 500, Set.of());
        }
    }

    private Dispatch toHandler(HandlerMapping mapping, HandlerExecutionChain chain, Probe request) throws Exception {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match) {
            return new ToBeacon(match);
        }
        if (chain.getHandler() instanceof HandlerMethod method
                && method.getBeanType().getEnclosingClass() == RequestMappingInfoHandlerMapping.class) {
            // Spring's own handler for OPTIONS, which only returns the headers.
            ReflectionUtils.makeAccessible(method.getMethod());
            return withStatus(200, (HttpHeaders) method.getMethod().invoke(method.getBean()));
        }
        StaticFiles.exposePath(chain, request);
        boolean lacksFile = StaticFiles.isHandler(chain) && !StaticFiles.hasFile(chain, request);
        return lacksFile ? NOT_FOUND : toHandler(mapping, chain.getHandler(), request);
    }

    private Dispatch toHandler(HandlerMapping mapping, Object handler, Probe request) {
        Object pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        return guard.supports(handler)
                ? NOT_FOUND
                : new ToHandler(mapping, handler, pattern == null ? null : pattern.toString());
    }

    private static Dispatch withStatus(int status, HttpHeaders headers) {
        Set<String> allowed = new TreeSet<>();
        headers.getAllow().forEach(method -> allowed.add(method.name()));
        return new WithStatus(status, allowed);
    }
}
