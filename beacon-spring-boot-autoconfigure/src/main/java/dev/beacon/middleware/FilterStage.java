package dev.beacon.middleware;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.ModelAndView;

/** Runs a servlet filter around the rest of a chain. */
record FilterStage(Filter filter) implements Stage {

    @Override
    public @Nullable ModelAndView run(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        Rest rest = new Rest(call);
        try {
            filter.doFilter(request, response, rest);
        } catch (Carrier carrier) {
            throw carrier.carried;
        }
        return rest.view;
    }

    /** As under Spring Boot, only a {@code OncePerRequestFilter} is offered the dispatch; most of them decline it. */
    @Override
    public @Nullable ModelAndView resume(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return filter instanceof OncePerRequestFilter ? run(call, request, response) : call.proceed(request, response);
    }

    private static final class Rest implements FilterChain {

        private final Call call;
        private @Nullable ModelAndView view;

        Rest(Call call) {
            this.call = call;
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response) throws IOException, ServletException {
            try {
                view = call.proceed((HttpServletRequest) request, (HttpServletResponse) response);
            } catch (IOException | ServletException | RuntimeException ex) {
                throw ex;
            } catch (Exception ex) {
                throw new Carrier(ex);
            }
        }
    }

    /** Takes a checked exception through the filter, so that exception handlers get it as it was thrown. */
    private static final class Carrier extends ServletException {

        private final Exception carried;

        Carrier(Exception carried) {
            super(carried);
            this.carried = carried;
        }
    }
}
