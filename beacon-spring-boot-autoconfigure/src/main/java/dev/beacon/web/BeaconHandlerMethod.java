package dev.beacon.web;

import dev.beacon.annotated.MountedHandler;
import dev.beacon.dsl.Option;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.SpringPath;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.util.pattern.PathPattern;

/**
 * The handler that Beacon's mappings return. To interceptors, advice and MockMvc it is the controller's method; its
 * class sends it to {@link BeaconHandlerAdapter}.
 */
public final class BeaconHandlerMethod extends HandlerMethod {

    final HandlerMethod original;

    /** The route or fallback, or {@code null} for one of the {@link DefaultAnswers}. */
    final @Nullable CompiledRoute route;

    final @Nullable CorsConfiguration cors;

    // Copied out of the SpringPattern, which saves each request a memory read in a large table.
    final String patternText;
    final @Nullable PathPattern parsedPattern;

    /** The parameter that {@code withLocale} names, if any. */
    final @Nullable String localeParameter;

    /** A form of a route's path as Spring would write it, so that metrics keep their {@code uri} tag. */
    record SpringPattern(String text, @Nullable PathPattern parsed) {

        static SpringPattern of(CompiledRoute route, PathForm form) {
            if (route.handler() instanceof MountedHandler mounted && MountedHandler.isInPlace(route)) {
                return new SpringPattern(mounted.patterns().get(0), mounted.parsedPattern());
            }
            return new SpringPattern(SpringPath.write(form), SpringPath.toPathPattern(form));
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
        super(original);
        this.original = original;
        this.route = route;
        this.cors = cors;
        this.patternText = pattern.text();
        this.parsedPattern = pattern.parsed();
        this.localeParameter = route == null ? null : route.options().get(Option.LOCALE);
    }

    BeaconHandlerMethod withCors(CorsConfiguration other) {
        return new BeaconHandlerMethod(original, route, other, new SpringPattern(patternText, parsedPattern));
    }

    boolean serves(Match match) {
        return Objects.equals(route, match.target());
    }
}
