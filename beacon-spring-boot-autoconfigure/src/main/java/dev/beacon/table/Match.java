package dev.beacon.table;

import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.path.PathForm;
import dev.beacon.path.tree.Hit;
import dev.beacon.support.Texts;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.Chain;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;

/**
 * The table's answer to one request: the route that wins, or why none does and the fallback for that.
 */
public final class Match implements RouteMatch {

    private final RouteTable table;
    private final @Nullable Hit<CompiledRoute> winner;
    private final @Nullable Hit<CompiledRoute> target;
    private final @Nullable Chain chain;
    private final Failure failure;

    /** Why no route serves the request. It is an object of its own, so that a found match stays small. */
    private static final class Failure {

        static final Failure NONE = new Failure(null, null, Set.of(), null, null);

        /** Matching ran out of steps. No fallback answers, because it is unknown what else the path fits. */
        static final Failure TOO_COSTLY = new Failure(null, RouterError.NOT_FOUND_ERROR, Set.of(), null, null);

        /** For a redirect, the request that follows it. It is {@code null} where no fallback is looked for. */
        private final @Nullable RequestLine request;

        private final @Nullable RouterError error;
        private final Set<String> allowedMethods;
        private final @Nullable String redirect;

        private final @Nullable Exception conditionFailure;
        /** Whether Beacon answers without waiting to see if a controller or a file serves the request. */
        private boolean comesFirst;

        /** Whether it is the 404 of routes that fit but for a header or a version. */
        private boolean lacksHeader;

        private volatile @Nullable Match withFallback;

        Failure(
                @Nullable RequestLine request,
                @Nullable RouterError error,
                Set<String> allowedMethods,
                @Nullable String redirect,
                @Nullable Exception conditionFailure) {
            this.conditionFailure = conditionFailure;
            this.request = request;
            this.error = error;
            this.allowedMethods = allowedMethods;
            this.redirect = redirect;
            this.comesFirst = conditionFailure != null;
        }
    }

    private Match(
            RouteTable table,
            @Nullable Hit<CompiledRoute> winner,
            @Nullable Hit<CompiledRoute> target,
            @Nullable Chain chain,
            Failure failure) {
        this.table = table;
        this.winner = winner;
        this.target = target;
        this.chain = chain;
        this.failure = failure;
    }

    /** Casts the match, since this class is the only implementation. */
    public static Match of(RouteMatch match) {
        return (Match) match;
    }

    static Match found(RouteTable table, Hit<CompiledRoute> hit, Chain chain) {
        return new Match(table, hit, hit, chain, Failure.NONE);
    }

    /** No route won. If there is no error, this is the automatic answer to OPTIONS. */
    static Match missed(
            RouteTable table, @Nullable RequestLine request, @Nullable RouterError error, Set<String> allowedMethods) {
        return new Match(table, null, null, null, new Failure(request, error, allowedMethods, null, null));
    }

    static Match redirected(RouteTable table, @Nullable Hit<CompiledRoute> winner, RequestLine next, String location) {
        return new Match(table, winner, null, null, new Failure(next, null, Set.of(), location, null));
    }

    static Match tooCostly(RouteTable table) {
        return new Match(table, null, null, null, Failure.TOO_COSTLY);
    }

    /** Routes fit but for their conditions. Without a {@code request}, no fallback is looked for. */
    static Match failedConditions(RouteTable table, @Nullable RequestLine request, Exception conditionFailure) {
        RouterError error = switch (statusOf(conditionFailure)) {
            case 415 -> RouterError.UNSUPPORTED_MEDIA_TYPE;
            case 406 -> RouterError.NOT_ACCEPTABLE;
            default -> RouterError.BAD_REQUEST;
        };
        return new Match(table, null, null, null, new Failure(request, error, Set.of(), null, conditionFailure));
    }

    /** Routes fit but for a header or a version, which is a 404 as in Spring. */
    static Match lackedHeader(RouteTable table, RequestLine request) {
        Match miss = missed(table, request, RouterError.NOT_FOUND_ERROR, Set.of());
        miss.failure.lacksHeader = true;
        return miss;
    }

    private static int statusOf(Exception conditionFailure) {
        return conditionFailure instanceof ErrorResponse response
                ? response.getStatusCode().value()
                : HttpStatus.BAD_REQUEST.value();
    }

    /** Spring's own 405, 415, 406, 400 or answer to OPTIONS at the path of a mounted method. It has no fallback. */
    public static Match answeredBySpring(
            RouteTable table, int status, Set<String> allowedMethods, @Nullable Exception cause) {
        boolean isWrongMethod = status == RouterError.METHOD_NOT_ALLOWED.getStatus();
        return cause != null && !isWrongMethod
                ? failedConditions(table, null, cause)
                : missed(table, null, isWrongMethod ? RouterError.METHOD_NOT_ALLOWED : null, allowedMethods);
    }

    /** This match, after its winner failed. */
    Match failed(@Nullable RequestLine request, RouterError error) {
        return new Match(table, winner, null, null, new Failure(request, error, Set.of(), null, null));
    }

    /** This match, after a check denied the caller. See {@link RouteTable#fallbacksForDenial}. */
    public Match denied() {
        return failed(null, RouterError.AUTH_ERROR);
    }

    /** This match, after a finder had no object for one of its parameters. */
    public Match withNothingFound(RequestLine request) {
        return failed(request, RouterError.NOT_FOUND_ERROR);
    }

    /**
     * This miss, with the annotated controllers' methods added to {@code Allow}. It then answers in place of Spring's
     * 405.
     */
    public Match allowing(Set<String> methods) {
        SortedSet<String> all = new TreeSet<>(getAllowedMethods());
        all.addAll(methods);
        Match merged = missed(table, failure.request, getError(), Collections.unmodifiableSortedSet(all));
        merged.failure.comesFirst = true;
        return merged;
    }

    /** This failure, which is answered only if no annotated controller serves the request. */
    public Match afterControllers() {
        Match later = failedConditions(
                table, Objects.requireNonNull(failure.request), Objects.requireNonNull(failure.conditionFailure));
        later.failure.comesFirst = false;
        return later;
    }

    /** Whether Beacon's first mapping answers. Any other miss waits until no other mapping has served the request. */
    public boolean comesFirst() {
        return winner != null || failure.comesFirst || tooCostly();
    }

    /** Whether the request is for the path of a route, even if it then gets a redirect, a 405 or another 4xx. */
    public boolean isAtRoutePath() {
        return winner != null || getRedirect() != null || !getAllowedMethods().isEmpty() || conditionFailure() != null;
    }

    /** Whether one of Spring's mappings chose the winner, and not the table. */
    public boolean isInPlace() {
        return winner != null && winner.value().handler().isInPlace();
    }

    Match answeredBy(Hit<CompiledRoute> fallback, Chain whole) {
        return new Match(table, winner, fallback, whole, failure);
    }

    /** This match with its fallback, which is looked up on first use: most misses are served by a controller or file. */
    private Match withFallback() {
        if (target != null || failure.request == null) {
            return this;
        }
        Match answer = failure.withFallback;
        if (answer == null) {
            List<Match> fallbacks = table.fallbacks(failure.request, this);
            answer = fallbacks.isEmpty() ? this : fallbacks.get(0);
            failure.withFallback = answer;
        }
        return answer;
    }

    public RouteTable table() {
        return table;
    }

    /** The tree's hit of the winner. */
    public @Nullable Hit<CompiledRoute> hit() {
        return winner;
    }

    /** The winner, also where it failed. */
    public @Nullable CompiledRoute route() {
        return winner == null ? null : winner.value();
    }

    /** What runs: the winner, or a fallback. */
    public @Nullable CompiledRoute target() {
        Hit<CompiledRoute> hit = withFallback().target;
        return hit == null ? null : hit.value();
    }

    /** The finders of what runs. */
    public Bindings bindings() {
        CompiledRoute route = target();
        return route == null ? Bindings.NONE : route.bindings();
    }

    /** The attributes of what runs. A fallback's are not those of the route that won. */
    public Map<String, Object> targetAttributes() {
        CompiledRoute route = target();
        return route == null ? Map.of() : route.getAttributes();
    }

    /** Whether a mounted method runs, whose arguments follow Spring's rules. */
    public boolean targetIsMounted() {
        CompiledRoute route = target();
        return route != null && route.handler().isMounted();
    }

    /** The values for a link to the named route, with this request's for the parameters in its {@code withUrlDefaults}. */
    public Map<String, ?> withUrlDefaults(String route, Map<String, ?> given) {
        List<String> names =
                table.hasRoute(route) ? table.route(route).options().list(Option.URL_DEFAULTS) : List.of();
        if (names.isEmpty()) {
            return given;
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        names.forEach(name -> values.put(name, getParams().get(name)));
        values.putAll(given);
        return values;
    }

    /** Whether the answer of one of the checks may depend on this parameter. */
    public boolean isReadByCheck(String parameter) {
        Chain whole = chain();
        return whole != null && whole.isReadByCheck(parameter);
    }

    /** The target's chain, with the {@code when} middleware that fits. */
    public @Nullable Chain chain() {
        return withFallback().chain;
    }

    /** The form of the winner's path that fits. */
    public @Nullable PathForm form() {
        return winner == null ? null : winner.form();
    }

    /** The form of the target's path that fits; for a fallback, which may have several paths, its first. */
    public PathForm targetForm() {
        Hit<CompiledRoute> hit = Objects.requireNonNull(withFallback().target);
        return isFound() ? hit.form() : hit.value().pattern().forms().get(0);
    }

    /**
     * Whether there is more to answer with than a plain error: a handler, a redirect, a failed condition with
     * its route's CORS headers, or the allowed methods.
     */
    public boolean hasAnswer() {
        return isAtRoutePath() || failure.lacksHeader || target() != null;
    }

    /** Spring's exception for the 415, 406 or 400, where routes fit but for their conditions. */
    public @Nullable Exception conditionFailure() {
        return failure.conditionFailure;
    }

    /** Under {@code trailing-slash: accept}, the route's spelling of a path that misses it by that slash alone. */
    public @Nullable String acceptedSpelling() {
        boolean accepts = table.settings().trailingSlash() == TrailingSlash.ACCEPT;
        String redirect = accepts && winner == null ? getRedirect() : null;
        return redirect == null ? null : redirect.split("\\?", 2)[0];
    }

    /** The route that won and then failed, or those that the request misses by its method, trailing slash or conditions. */
    public List<CompiledRoute> routesAtPath() {
        if (winner != null) {
            return List.of(winner.value());
        }
        RequestLine request = failure.request;
        if (request == null) {
            return List.of();
        }
        Stream<RequestLine> served = getRedirect() != null || conditionFailure() != null || failure.lacksHeader
                ? Stream.of(request)
                : getAllowedMethods().stream().map(request::withMethod);
        return served.flatMap(other -> table.contenders(other).stream())
                .distinct()
                .toList();
    }

    /** The hit whose parameters the match shows: the target's, or else that of a winner that failed. */
    private @Nullable Hit<CompiledRoute> values() {
        Hit<CompiledRoute> hit = withFallback().target;
        return hit != null ? hit : winner;
    }

    /** The parameters as Spring's own mappings publish them: no nulls, and wildcards joined. */
    public Map<String, String> uriVariables() {
        Hit<CompiledRoute> hit = values();
        return hit == null ? Map.of() : hit.uriVariables();
    }

    /** Whether a constraint ran out of steps, so that nothing else may be tried. */
    public boolean tooCostly() {
        return failure == Failure.TOO_COSTLY;
    }

    @Override
    public boolean isFound() {
        return failure == Failure.NONE;
    }

    @Override
    public @Nullable Route getRoute() {
        return route();
    }

    @Override
    public @Nullable String getPath() {
        return winner == null ? null : winner.value().getPath();
    }

    @Override
    public @Nullable Object getCallback() {
        CompiledRoute route = target();
        return route == null ? null : route.callback();
    }

    @Override
    public Map<String, @Nullable Object> getParams() {
        Hit<CompiledRoute> hit = values();
        return hit == null ? Map.of() : hit.parameters();
    }

    @Override
    public List<String> getMiddleware() {
        Chain whole = chain();
        return whole == null ? List.of() : whole.middleware();
    }

    @Override
    public @Nullable RouterError getError() {
        return failure.error;
    }

    @Override
    public int getStatus() {
        if (failure.conditionFailure != null) {
            return statusOf(failure.conditionFailure);
        }
        if (failure.redirect != null) {
            return HttpStatus.PERMANENT_REDIRECT.value();
        }
        return failure.error == null ? HttpStatus.OK.value() : failure.error.getStatus();
    }

    /** The routes that might take another method for this path, where it is the automatic answer to OPTIONS. */
    public List<CompiledRoute> routesFor(String method) {
        RequestLine request = failure.request;
        return request == null ? List.of() : table.contenders(request.withMethod(method));
    }

    @Override
    public Set<String> getAllowedMethods() {
        return failure.allowedMethods;
    }

    @Override
    public @Nullable String getRedirect() {
        return failure.redirect;
    }

    @Override
    public String toString() {
        if (isFound()) {
            return Texts.printable(route() + " " + getParams());
        }
        if (getRedirect() != null) {
            return "redirect to " + getRedirect();
        }
        return getError() != null ? String.valueOf(getError()) : "allow " + getAllowedMethods();
    }
}
