package dev.beacon.demo;

import dev.beacon.RouteRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.servlet.ModelAndView;

/** The fallback, for requests that no route takes. */
@Controller
class ErrorPages {

    private final boolean debug;

    ErrorPages(@Value("${beacon.debug:false}") boolean debug) {
        this.debug = debug;
    }

    /** Returning {@code null} leaves the answer to Beacon, whose debug page shows the routes that came close. */
    public @Nullable ModelAndView show(RouteRequest request) {
        HttpStatus status = HttpStatus.valueOf(request.match().getStatus());
        return debug
                ? null
                : new ModelAndView("error", Map.of("status", status.value(), "error", status.getReasonPhrase()));
    }
}
