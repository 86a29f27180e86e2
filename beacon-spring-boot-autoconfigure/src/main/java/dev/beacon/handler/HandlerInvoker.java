package dev.beacon.handler;

import dev.beacon.RouteRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;

/** Runs handlers through Spring's own adapter. The request must hold its {@code RouteMatch}. */
public interface HandlerInvoker {

    /** Runs an endpoint, or resumes it on an async dispatch. {@code handler} is its resolved handler method. */
    @Nullable
    ModelAndView invoke(
            Endpoint endpoint, HandlerMethod handler, HttpServletRequest request, HttpServletResponse response)
            throws Exception;

    /** Whether the fallback that was just invoked returned {@code null}, and so leaves the answer to Beacon. */
    boolean declined(HttpServletRequest request);

    /** Answers with {@code result} as if a lambda handler had returned it. */
    @Nullable
    ModelAndView respond(Object result, HttpServletRequest request, HttpServletResponse response) throws Exception;

    /** The request as lambdas see it. */
    RouteRequest routeRequest(HttpServletRequest request, HttpServletResponse response);
}
