package dev.beacon.serve;

import static java.util.Objects.requireNonNull;

import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.condition.Probe;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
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
import org.springframework.web.servlet.support.WebContentGenerator;

/** Asks every handler mapping in turn, as the {@code DispatcherServlet} does, but runs nothing and changes no request. */
final class DryRun {

    private static final Answer NOT_FOUND = new Answer.ByStatus(404, Set.of(), null);

    private final ServedTable served;
    private final OtherMappings others;
    private final Probe request;
    private final RequestPath path;

    /**
     * The table's answer, if it was asked and no route won.
     */
    private @Nullable Match miss;

    /** The chain of the handler that another mapping chose. */
    private @Nullable HandlerExecutionChain chosenChain;

    DryRun(ServedTable served, OtherMappings others, Probe request, RequestPath path) {
        this.served = served;
        this.others = others;
        this.request = request;
        this.path = path;
    }

    /**
     * What the caller gets. Unlike {@link #chosen()}, it checks that a static file exists, and so may read the disk.
     */
    Answer answer() {
        Answer answer = chosen();
        if (answer instanceof Answer.ByHandler) {
            answer = Objects.requireNonNullElse(answerInPlaceOf(requireNonNull(chosenChain)), answer);
        }
        return answer instanceof Answer.ByStatus springs
                ? Objects.requireNonNullElse(asBeacons(springs), answer)
                : answer;
    }

    /**
     * The handler that the mappings choose. It asks the table in place of Beacon's two, which would create the route's bean.
     */
    Answer chosen() {
        OtherMappings.MappingOrder order = others.order();
        Answer answer = askInTurn(order.ahead());
        if (answer != null) {
            return answer;
        }
        Match match = served.decide(request, path);
        if (match.comesFirst()) {
            return new Answer.ByBeacon(match);
        }
        miss = match;
        answer = askInTurn(order.between());
        if (answer != null) {
            return answer;
        }
        return match.hasAnswer() && others.leaveToBeacon(match, request, path)
                ? new Answer.ByBeacon(match)
                : Objects.requireNonNullElse(askInTurn(order.later()), NOT_FOUND);
    }

    /** Static files and view controllers are mapped for every method and file name, and check those themselves. */
    private @Nullable Answer answerInPlaceOf(HandlerExecutionChain chain) {
        if (StaticFiles.isHandler(chain) && !StaticFiles.hasFile(chain, request)) {
            return NOT_FOUND;
        }
        String[] supported = chain.getHandler() instanceof WebContentGenerator own ? own.getSupportedMethods() : null;
        if (supported == null || List.of(supported).contains(request.getMethod())) {
            return null;
        }
        Set<String> allowed = new TreeSet<>(List.of(supported));
        boolean isOptions = request.getMethod().equals("OPTIONS");
        if (isOptions) {
            allowed.add("OPTIONS");
        }
        return new Answer.ByStatus(isOptions ? 200 : 405, allowed, null);
    }

    /**
     * Turns Spring's plain 404, or its 4xx at a mounted method's path, into a match, so that it is explained by the routes.
     */
    private @Nullable Answer asBeacons(Answer.ByStatus springs) {
        if (miss == null || springs.status() >= 500) {
            return null;
        }
        if (springs.status() == NOT_FOUND.status()) {
            return miss.hasAnswer() ? null : new Answer.ByBeacon(miss);
        }
        RouteTable table = miss.table();
        RequestLine line = RequestLine.of(request, path, table);
        boolean isAtMountedPath = Stream.concat(Stream.of(line.method()), springs.allowedMethods().stream())
                .anyMatch(method -> !table.mountedAt(line.withMethod(method)).isEmpty());
        return isAtMountedPath
                ? new Answer.ByBeacon(
                        Match.answeredBySpring(table, springs.status(), springs.allowedMethods(), springs.cause()))
                : null;
    }

    private @Nullable Answer askInTurn(List<HandlerMapping> mappings) {
        for (HandlerMapping mapping : mappings) {
            Answer answer = ask(mapping);
            if (answer != null) {
                return answer;
            }
        }
        return null;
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
        chosenChain = chain;
        StaticFiles.exposePath(chain, request);
        Object pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        return new Answer.ByHandler(mapping, handler, Objects.toString(pattern, null));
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
