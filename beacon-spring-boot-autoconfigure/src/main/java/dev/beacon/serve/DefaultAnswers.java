package dev.beacon.serve;

import dev.beacon.RouterError;
import dev.beacon.serve.link.Flashes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Answers where no route or fallback does. Errors are Spring's own exceptions, so advice and error pages apply. */
public final class DefaultAnswers {

    private final OtherMappings others;

    private final BeaconHandlerMethod handler;

    DefaultAnswers(OtherMappings others) {
        this.others = others;

        Method answer = ClassUtils.getMethod(
                DefaultAnswers.class, "answer", Match.class, HttpServletRequest.class, HttpServletResponse.class);
        this.handler = new BeaconHandlerMethod(new HandlerMethod(this, answer));
    }

    BeaconHandlerMethod handler() {
        return handler;
    }

    /** Interceptors and advice see this method as the request's handler. */
    public void answer(Match match, HttpServletRequest request, HttpServletResponse response) throws Exception {
        RouterError error = match.getError();
        Exception conditionFailure = match.conditionFailure();
        if (conditionFailure != null) {
            throw conditionFailure;
        } else if (match.getRedirect() != null) {
            response.setStatus(HttpStatus.PERMANENT_REDIRECT.value());
            response.setHeader(HttpHeaders.LOCATION, match.getRedirect());
            Flashes.passOn(match.getRedirect(), request, response);
        } else if (error == null) {
            setAllow(match, response);
            setAccepted(HttpHeaders.ACCEPT_PATCH, match.routesFor("PATCH"), response);
            setAccepted("Accept-Query", match.routesFor("QUERY"), response);
        } else if (error.getStatus() == HttpStatus.FORBIDDEN.value()) {
            throw new ResponseStatusException(HttpStatus.FORBIDDEN, "HTTPS is required.");
        } else if (error == RouterError.METHOD_NOT_ALLOWED) {
            throw response.containsHeader(HttpHeaders.ALLOW)
                    ? new AllowAlreadySet(request.getMethod(), match.getAllowedMethods())
                    : new HttpRequestMethodNotSupportedException(request.getMethod(), match.getAllowedMethods());
        } else {
            notFound(match, request, response);
        }
    }

    /**
     * Spring has two exceptions for a 404, one of them from its handler of static files. A miss gets the same one as
     * without Beacon.
     */
    private void notFound(Match match, HttpServletRequest request, HttpServletResponse response) throws Exception {
        HandlerExecutionChain next = match.route() == null && !match.tooCostly() ? others.nextInLine(request) : null;
        if (next != null && next.getHandler() instanceof ResourceHttpRequestHandler files) {
            StaticFiles.exposePath(next, request);
            files.handleRequest(request, response);
            return;
        }
        // Copied by hand, because Spring 6's own copy throws on a wildcard in Content-Type.
        HttpHeaders headers = new HttpHeaders();
        for (String name : Collections.list(request.getHeaderNames())) {
            headers.put(name, Collections.list(request.getHeaders(name)));
        }
        throw new NoHandlerFoundException(request.getMethod(), request.getRequestURI(), headers);
    }

    static void setAllow(Match match, HttpServletResponse response) {
        if (!match.getAllowedMethods().isEmpty()) {
            response.setHeader(HttpHeaders.ALLOW, String.join(", ", match.getAllowedMethods()));
        }
    }

    private static void setAccepted(String header, List<CompiledRoute> routes, HttpServletResponse response) {
        List<String> types = routes.stream()
                .flatMap(route -> route.getConsumes().stream())
                .filter(type -> !type.startsWith("!"))
                .distinct()
                .toList();
        if (!types.isEmpty()) {
            response.setHeader(header, String.join(", ", types));
        }
    }

    /**
     * Leaves out its {@code Allow} header. Spring would add a second one, and not every container can remove the first.
     */
    private static final class AllowAlreadySet extends HttpRequestMethodNotSupportedException {

        AllowAlreadySet(String method, Set<String> allowed) {
            super(method, allowed);
        }

        @Override
        public HttpHeaders getHeaders() {
            return HttpHeaders.EMPTY;
        }
    }
}
