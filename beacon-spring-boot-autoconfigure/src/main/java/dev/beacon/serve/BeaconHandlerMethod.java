package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.handler.MountedHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.util.pattern.PathPattern;

/**
 * One of Beacon's handlers, with its route, pattern and CORS settings. The mappings return its {@link #plain} copy,
 * because interceptors often test for the exact class {@code HandlerMethod}. The copy's
 * {@code getResolvedFromHandlerMethod()} is this object, which is how {@link BeaconHandlerAdapter} recognises it.
 */
final class BeaconHandlerMethod extends HandlerMethod {

    final HandlerMethod original;
    final HandlerMethod plain;

    /** The route or fallback, or {@code null} for one of the {@link DefaultAnswers}. */
    final @Nullable CompiledRoute route;

    final @Nullable CorsConfiguration cors;

    /** For a mounted method that has moved, which reads its variables as Spring spells them. */
    final @Nullable MountedHandler moved;

    // Copied out of the SpringPattern, which saves each request a memory read in a large table.
    final String patternText;
    final @Nullable PathPattern parsedPattern;

    /** A form of a route's path as Spring would write it, so that metrics keep their {@code uri} tag. */
    record SpringPattern(String text, @Nullable PathPattern parsed) {

        static SpringPattern of(CompiledRoute route, PathForm form) {
            String text = SpringPath.write(form);
            return new SpringPattern(
                    route.handler() instanceof MountedHandler moved ? withOwnSpelling(text, moved) : text,
                    SpringPath.toPathPattern(form));
        }

        /** Ends a moved method's pattern as its annotation does: in {@code /files/*}, not in <code>/files/{_1}</code>. */
        private static String withOwnSpelling(String text, MountedHandler moved) {
            String rewritten = SpringPath.write(
                    PatternParser.parse(moved.path().text()).forms().get(0));
            return moved.path().form().segments().isEmpty() || !text.endsWith(rewritten)
                    ? text
                    : text.substring(0, text.length() - rewritten.length())
                            + moved.patterns().get(0);
        }
    }

    /** For one of the {@link DefaultAnswers}. */
    BeaconHandlerMethod(HandlerMethod original) {
        this(original, null, null, new SpringPattern("", null));
    }

    BeaconHandlerMethod(CompiledRoute route, @Nullable CorsConfiguration cors, SpringPattern pattern) {
        this(route.handler().handlerMethod(), route, cors, pattern);
    }

    private BeaconHandlerMethod(
            HandlerMethod original,
            @Nullable CompiledRoute route,
            @Nullable CorsConfiguration cors,
            SpringPattern pattern) {
        // Not the copy constructor, whose copies would all be "resolved from" the original.
        super(original.getBean(), original.getMethod());
        this.original = original;
        this.route = route;
        this.cors = cors;
        this.moved = route != null && route.handler() instanceof MountedHandler mounted ? mounted : null;
        this.patternText = pattern.text();
        this.parsedPattern = pattern.parsed();
        this.plain = createWithValidateFlags();
    }

    /**
     * The object whose plain copy this handler is, or null if it is not Beacon's. After a forward, it comes in a chain.
     */
    static @Nullable BeaconHandlerMethod behind(@Nullable Object handler) {
        Object method = handler instanceof HandlerExecutionChain chain ? chain.getHandler() : handler;
        return method instanceof HandlerMethod copy
                        && copy.getResolvedFromHandlerMethod() instanceof BeaconHandlerMethod own
                ? own
                : null;
    }

    BeaconHandlerMethod withCors(CorsConfiguration other) {
        return new BeaconHandlerMethod(original, route, other, new SpringPattern(patternText, parsedPattern));
    }

    /** The match that the mapping left on the request. */
    Match matchOf(HttpServletRequest request) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match
                && Objects.equals(route, match.target())) {
            return match;
        }
        throw new IllegalStateException("The request's RouteMatch was replaced before " + this + " could run.");
    }
}
