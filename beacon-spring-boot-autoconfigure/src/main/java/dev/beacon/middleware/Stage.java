package dev.beacon.middleware;

import dev.beacon.Middleware;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs one kind of middleware. It is shared by all requests; what belongs to one is in the {@link Call}. */
interface Stage {

    static Stage of(Object middleware) {
        Members.requireRunnable(middleware);
        if (Members.hasKind(middleware)) {
            return new MiddlewareStage((Middleware) middleware);
        }
        return middleware instanceof HandlerInterceptor interceptor
                ? new InterceptorStage(interceptor)
                : new FilterStage((Filter) middleware);
    }

    /** Proceeds, or answers the request. */
    @Nullable
    ModelAndView run(Call call, HttpServletRequest request, HttpServletResponse response) throws Exception;

    /** Proceeds again on an async dispatch, to do what is left for the way back. */
    default @Nullable ModelAndView resume(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return call.proceed(request, response);
    }

    /** What is told of the request's completion, if the stage let it pass. */
    default @Nullable HandlerInterceptor interceptor() {
        return null;
    }
}
