package dev.beacon.serve;

import static java.util.Objects.requireNonNull;

import dev.beacon.table.Match;
import dev.beacon.table.condition.Probe;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Asks every handler mapping in turn, as the {@code DispatcherServlet} does, but runs nothing and changes no request. */
final class DryRun {

    private final ServedTable served;
    private final OtherMappings others;
    private final Probe request;
    private final RequestPath path;

    DryRun(ServedTable served, OtherMappings others, Probe request, RequestPath path) {
        this.served = served;
        this.others = others;
        this.request = request;
        this.path = path;
    }

    /** Beacon's two mappings are not asked themselves, since they would create the route's bean. */
    Answer answer() {
        Match miss = null;
        for (HandlerMapping mapping : others.all()) {
            if (mapping instanceof BeaconHandlerMapping) {
                miss = served.decide(request, path);
                if (miss.comesFirst()) {
                    return new Answer.ByBeacon(miss);
                }
            } else if (mapping instanceof MissHandlerMapping) {
                if (miss != null && miss.hasAnswer() && others.leave(miss, request, path)) {
                    return new Answer.ByBeacon(miss);
                }
            } else {
                Answer answer = ask(mapping);
                if (answer != null) {
                    return answer;
                }
            }
        }
        return Answer.notFound();
    }

    private @Nullable Answer ask(HandlerMapping mapping) {
        try {
            HandlerExecutionChain chain = mapping.getHandler(request);
            return chain == null ? null : byHandler(mapping, chain);
        } catch (Exception failure) {
            if (failure instanceof ErrorResponse refusal) {
                return byStatus(refusal.getStatusCode().value(), refusal.getHeaders(), failure);
            }
            // A controller in request scope is chosen, and then cannot be created without a real request.
            HandlerMethod chosen = chosenMethod();
            return chosen != null
                    ? byHandler(mapping, new HandlerExecutionChain(chosen))
                    : new Answer.ByStatus(failure instanceof IllegalArgumentException ? 400 : 500, Set.of(), failure);
        }
    }

    private Answer byHandler(HandlerMapping mapping, HandlerExecutionChain chain) {
        // Mappings hide their handler from a preflight.
        Object handler = CorsUtils.isPreFlightRequest(request)
                ? Objects.requireNonNullElse(chosenMethod(), chain.getHandler())
                : chain.getHandler();
        if (handler instanceof HandlerMethod method) {
            if (method.getBeanType().getEnclosingClass() == RequestMappingInfoHandlerMapping.class) {
                // Spring's own handler for OPTIONS, which only returns the headers.
                ReflectionUtils.makeAccessible(method.getMethod());
                Object headers = ReflectionUtils.invokeMethod(method.getMethod(), method.getBean());
                return byStatus(200, (HttpHeaders) requireNonNull(headers), null);
            }
            Match match = served.matchOf(method, request, path);
            if (match != null) {
                return new Answer.ByBeacon(match);
            }
        }
        StaticFiles.exposePath(chain, request);
        Object pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        return new Answer.ByHandler(
                mapping,
                handler,
                Objects.toString(pattern, null),
                () -> StaticFiles.isHandler(chain) && !StaticFiles.hasFile(chain, request));
    }

    private @Nullable HandlerMethod chosenMethod() {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod chosen
                ? chosen
                : null;
    }

    private static Answer byStatus(int status, HttpHeaders headers, @Nullable Exception cause) {
        Set<String> allowed = new TreeSet<>();
        headers.getAllow().forEach(method -> allowed.add(method.name()));
        return new Answer.ByStatus(status, allowed, cause);
    }
}
