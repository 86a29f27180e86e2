package dev.beacon.middleware;

import dev.beacon.auth.Check;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/** The place in a chain where checks run. */
record Gate(List<Check> checks) implements Stage {

    @Override
    public @Nullable ModelAndView run(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ChainRunner runner = call.run().runner();
        RuntimeException denial = runner.authorizer().denial(checks, runner.routeRequest(request, response));
        return denial == null ? call.proceed(request, response) : call.run().deny(denial, request, response);
    }
}
