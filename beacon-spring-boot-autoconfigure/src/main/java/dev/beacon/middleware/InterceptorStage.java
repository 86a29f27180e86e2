package dev.beacon.middleware;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs a {@code HandlerInterceptor} as Spring does, but for calling {@code preHandle} only once. */
record InterceptorStage(HandlerInterceptor interceptor) implements Stage {

    @Override
    public @Nullable ModelAndView run(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return interceptor.preHandle(request, response, call.run().handler()) ? resume(call, request, response) : null;
    }

    @Override
    public @Nullable ModelAndView resume(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ModelAndView view = call.proceed(request, response);
        call.run().postHandle(interceptor, request, response, view);
        return view;
    }
}
