package dev.beacon.benchmarks;

import dev.beacon.RouteMatch;
import dev.beacon.benchmarks.Samples.Sample;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.Assert;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/** Asks one mapping for one sample after another. */
record Lookups(HandlerMapping mapping, Samples samples) {

    /** Keeps the chain and the sum of its values alive, as its caller would. */
    interface Sink {
        void accept(@Nullable HandlerExecutionChain chain, int valueLengths);
    }

    void next(Sink sink) throws Exception {
        Sample sample = samples.next();
        MockHttpServletRequest request = request(sample);
        HandlerExecutionChain chain = mapping.getHandler(request);
        sink.accept(chain, Samples.read(sample, variables(request)));
    }

    /** Checks at most {@code most} samples, since Spring takes minutes for a whole large table. */
    Lookups checked(int most) throws Exception {
        for (int i = 0; i < Math.min(most, samples.size()); i++) {
            Sample sample = samples.next();
            MockHttpServletRequest request = request(sample);
            Assert.state(mapping.getHandler(request) != null, () -> "No handler for " + sample.row());
            if (!(mapping instanceof FloorMapping)) {
                Samples.check(sample, isOwnRoute(sample.row(), request), variables(request));
            }
        }
        return this;
    }

    private MockHttpServletRequest request(Sample sample) {
        MockHttpServletRequest request = samples.request(sample);
        if (mapping instanceof RouterFunctionMapping) {
            // The others replace what the last look-up left on the request; this one would pile onto it.
            request.removeAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        }
        return request;
    }

    private @Nullable Object variables(HttpServletRequest request) {
        return request.getAttribute(
                mapping instanceof RouterFunctionMapping
                        ? RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE
                        : HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    }

    private static boolean isOwnRoute(Row row, HttpServletRequest request) {
        return RouteMatch.of(request)
                .map(RouteMatch::getRoute)
                .map(route ->
                        route.getPath().equals(row.path()) && route.getMethods().contains(row.method()))
                .orElseGet(() -> row.springPattern()
                        .equals(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)));
    }
}
