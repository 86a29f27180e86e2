package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Options;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.ResolvedHandler;
import dev.beacon.match.MethodSet;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.support.Mistake;
import dev.beacon.table.Action;
import dev.beacon.table.CompiledRoute;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** Gives each parsed route its handler, its chain and its other options. */
final class Linker {

    private final HandlerResolver handlers;
    private final Chains chains;
    private final Redirects redirects;
    private final Mistakes mistakes;

    private final BitSet withBrokenChain = new BitSet();

    /** By identity, since routes with equal parameters share one list. */
    private final IdentityHashMap<List<Parameter>, Names> namesByParameters = new IdentityHashMap<>();

    /** What stands where there is no handler to run. */
    private final ResolvedHandler nothing;

    Linker(HandlerResolver handlers, Chains chains, Redirects redirects, Mistakes mistakes) {
        this.handlers = handlers;
        this.chains = chains;
        this.redirects = redirects;
        this.mistakes = mistakes;
        this.nothing = handlers.resolve(request -> {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        });
    }

    /** The route's handler. After a mistake it is one that serves nothing, so that the other checks can go on. */
    ResolvedHandler endpoint(Draft draft, @Nullable RoutePattern pattern) {
        Object target = draft.target();
        ResolvedHandler endpoint = mistakes.attempt(draft.source(), () -> {
            if (target instanceof Handler handler) {
                return handlers.resolve(handler);
            }
            if (target instanceof String reference) {
                Scope scope = draft.scope();
                return handlers.resolve(
                        reference, scope.nearest(Options::controller), scope.nearest(Options::namespace));
            }
            if (target instanceof Declaration.View view) {
                return handlers.resolve(view(view.name()));
            }
            if (target instanceof Declaration.Redirect redirect && pattern != null) {
                Handler handler = redirects.handler(redirect, pattern, draft.scope());
                return handler == null ? nothing : handlers.resolve(handler);
            }
            return target instanceof ResolvedHandler resolved ? resolved : nothing;
        });
        return Objects.requireNonNullElse(endpoint, nothing);
    }

    private static Handler view(String name) {
        if (name.isBlank()) {
            throw new Mistake("This view has no name.", "Give the template's name, such as \"pages/about\".");
        }
        return request -> new ModelAndView(name, request.match().getParams());
    }

    CompiledRoute link(Parsed route, ResolvedHandler endpoint, int index) {
        Scope scope = route.draft().scope();
        Map<String, Object> attributes = scope.merged(Options::attributes);
        // A slice lacks the beans of a left-out route's middleware too.
        Chain chain = endpoint.isOutsideSlice() ? chains.empty() : chains.of(scope, route::toString);
        if (!chains.isWhole(scope)) {
            withBrokenChain.set(index);
        }
        if (!endpoint.isOutsideSlice() && !route.isMissing()) {
            Names names = namesByParameters.computeIfAbsent(route.pattern().parameters(), Names::of);
            mistakes.check(
                    scope.source(),
                    () -> handlers.checkArguments(endpoint, names.all(), names.mayBeAbsent(), attributes));
            if (!chain.isEmpty()) {
                mistakes.check(scope.source(), () -> chains.checkVariables(chain, names.all(), attributes));
            }
        }
        return new CompiledRoute(
                index,
                route.draft().name(),
                route.methods(),
                route.pattern(),
                action(route.draft().target()),
                endpoint,
                chain,
                route.draft().isSecure(),
                cors(scope, route.methods()),
                attributes,
                scope.source());
    }

    /** If not, a mistake in its middleware or auth is reported, and nothing can be said of its auth. */
    boolean hasWholeChain(CompiledRoute route) {
        return !withBrokenChain.get(route.index());
    }

    private record Names(Set<String> all, Set<String> mayBeAbsent) {

        static Names of(List<Parameter> parameters) {
            Names names = new Names(new LinkedHashSet<>(), new LinkedHashSet<>());
            for (Parameter parameter : parameters) {
                names.all.add(parameter.name());
                if (parameter.optional() && parameter.defaultValue() == null && !parameter.wildcard()) {
                    names.mayBeAbsent.add(parameter.name());
                }
            }
            return names;
        }
    }

    private static Action action(Object target) {
        if (target instanceof Declaration.Redirect redirect) {
            return new Action.Redirect(redirect.target(), redirect.status());
        }
        if (target instanceof Declaration.View view) {
            return new Action.View(view.name());
        }
        return target instanceof Action.Missing missing ? missing : Action.CALL;
    }

    private @Nullable CorsConfiguration cors(Scope scope, MethodSet methods) {
        CorsConfiguration declared = scope.nearest(Options::cors);
        if (declared == null) {
            return null;
        }
        CorsConfiguration cors = new CorsConfiguration(declared);
        if (cors.getAllowedMethods() == null) {
            List<String> served = new ArrayList<>(methods.asDeclared());
            if (served.contains("GET") && !served.contains("HEAD")) {
                served.add("HEAD");
            }
            cors.setAllowedMethods(served);
        }
        try {
            cors.validateAllowCredentials();
            cors.validateAllowPrivateNetwork();
        } catch (IllegalArgumentException ex) {
            mistakes.add(
                    scope.source(),
                    "CORS cannot allow credentials or private networks for the origin '*'.",
                    "List the origins, or use origin patterns.");
        }
        return cors;
    }
}
