package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.path.Parameter;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import dev.beacon.table.Whens;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.condition.RouteConditions;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.PackageHandler;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.handler.Target;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** Makes a {@link CompiledRoute} of a flat one: finds its handler, and adds its chain and the options it carries. */
final class RouteAssembler {

    private record ParameterNames(Set<String> all, Set<String> mayBeAbsent) {

        static ParameterNames of(List<Parameter> parameters) {
            ParameterNames names = new ParameterNames(new LinkedHashSet<>(), new LinkedHashSet<>());
            for (Parameter parameter : parameters) {
                names.all.add(parameter.name());
                if (parameter.optional() && parameter.defaultValue() == null && !parameter.wildcard()) {
                    names.mayBeAbsent.add(parameter.name());
                }
            }
            return names;
        }
    }

    private final HandlerResolver handlers;
    private final Chains chains;
    private final Whens whens;
    private final Finders finders;
    private final Redirects redirects;
    private final AnnotatedControllers controllers;
    private final Mistakes mistakes;

    /**
     * A cache by identity, since routes with equal parameters share one list.
     */
    private final IdentityHashMap<List<Parameter>, ParameterNames> parameterNames = new IdentityHashMap<>();

    /**
     * The handler of a route that has none to run. It answers 404.
     */
    private final ResolvedHandler notFound;

    private int nextIndex;

    RouteAssembler(
            HandlerResolver handlers,
            Chains chains,
            Whens whens,
            Finders finders,
            Redirects redirects,
            AnnotatedControllers controllers,
            Mistakes mistakes) {
        this.controllers = controllers;
        this.handlers = handlers;
        this.chains = chains;
        this.whens = whens;
        this.finders = finders;
        this.redirects = redirects;
        this.mistakes = mistakes;
        this.notFound = handlers.resolve(request -> {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        });
    }

    /** The route's handler. After a mistake it is one that serves nothing, so that the other checks can go on. */
    ResolvedHandler handler(FlatRoute route, @Nullable RoutePattern pattern) {
        ResolvedHandler handler =
                mistakes.attempt(route.source(), () -> resolve(route.target(), route.scope(), pattern));
        if (handler == null) {
            handler = notFound;
        }
        if (!isLeftOutOfSlice(route, pattern, handler)) {
            return handler;
        }
        Mistakes.warn(
                route.source(),
                "This is not served, because the test slice lacks some of its middleware, checks or finders. @Import them to test it.");
        return handlers.leftOut(handler);
    }

    /** Tells a mounted method's handler whether its route keeps the URLs that Spring has for it. */
    ResolvedHandler place(
            ResolvedHandler handler, FlatRoute route, @Nullable RoutePattern pattern, @Nullable MethodSet methods) {
        return handler instanceof MountedHandler mounted && pattern != null && methods != null
                ? Objects.requireNonNullElse(
                        mistakes.attempt(route.source(), () -> mounted.at(pattern, methods)), handler)
                : handler;
    }

    /** The route of the methods in a mounted package that no handler mapping has yet. It is in no listing. */
    CompiledRoute assemblePackage(String name, Scope scope) {
        PackageHandler handler = new PackageHandler(name);
        // A test slice need not have the middleware of a package of which it serves nothing.
        Chain chain = chains.isIncompleteInSlice(scope, handler::description)
                ? Chain.EMPTY
                : chains.of(scope, handler::description);
        return new CompiledRoute(
                nextIndex++,
                null,
                MethodSet.ANY,
                PatternParser.parse("/**"),
                new Target.Action(handler),
                handler,
                chain,
                List.of(),
                true,
                Bindings.NONE,
                scope.carried(),
                RouteConditions.NONE,
                scope.source());
    }

    /**
     * Whether a test slice lacks the route's middleware, checks or finders, and can do without the route. A slice is made
     * for its controllers' methods, so lambdas, views, redirects and fallbacks must not keep it from starting.
     */
    private boolean isLeftOutOfSlice(FlatRoute route, @Nullable RoutePattern pattern, ResolvedHandler handler) {
        if (!handlers.isSlice() || handler.isLeftOut() || (handler.method() != null && !route.isFallback())) {
            return false;
        }
        return chains.isIncompleteInSlice(route.scope(), route.path()::toString)
                || (pattern != null
                        && finders.lacksAny(route.scope(), namesOf(pattern).all()));
    }

    private ResolvedHandler resolve(Target target, Scope scope, @Nullable RoutePattern pattern) {
        if (target instanceof Target.Given given) {
            return handlers.resolve(given.handler());
        }
        if (target instanceof Target.Named named) {
            return handlers.resolve(
                    named.reference(), scope.nearest(Option.CONTROLLER), scope.nearest(Option.NAMESPACE));
        }
        if (target instanceof Target.Spa spa && !spa.page().matches("(?i)[^?#]*\\.html?")) {
            throw new Mistake(
                    "The page " + Texts.quote(spa.page()) + " is no HTML file.", "Give a path such as /index.html.");
        }
        if (target instanceof Target.View view) {
            return handlers.resolve(view(view.name()));
        }
        if (target instanceof Target.Redirection redirection && pattern != null) {
            Handler handler = redirects.handler(redirection, pattern, scope);
            return handler == null ? notFound : handlers.resolve(handler);
        }
        return target instanceof Target.Action action ? action.method() : notFound;
    }

    private static Handler view(String name) {
        if (name.isBlank()) {
            throw new Mistake("This view has no name.", "Give the template's name, such as \"pages/about\".");
        }
        return request -> new ModelAndView(name, request.match().getParams())
                .addAllObjects(Match.of(request.match()).bindings().findAll(request));
    }

    CompiledRoute assemble(FlatRoute route, RoutePattern pattern, MethodSet methods, ResolvedHandler handler) {
        Scope scope = route.scope();
        if (route.target() instanceof Target.Spa && (methods.mayWrite() || !methods.accepts("GET"))) {
            mistakes.add(scope.source(), "A spa answers only GET and HEAD.", "Remove withMethods.");
        }
        boolean runs = !handler.isLeftOut() && !route.isMissingAction();
        // A fallback answers below its scope, whatever that scope's conditions.
        RouteConditions conditions = runs && !route.isFallback() ? conditions(scope, handler) : RouteConditions.NONE;
        // A slice lacks the beans of a left-out route's middleware too.
        Chain chain =
                handler.isLeftOut() ? Chain.EMPTY : chains.of(scope, () -> CompiledRoute.describe(methods, pattern));
        ParameterNames names = namesOf(pattern);
        Bindings bindings = Bindings.NONE;
        if (runs) {
            RouteInputs inputs = finders.inputs(scope, names.all(), names.mayBeAbsent());
            finders.argumentMistakes(scope).check(scope.source(), () -> handlers.checkArguments(handler, inputs));
            verifyNeeds(chain, inputs, scope);
            if (!route.isFallback()) {
                whens.coveringAnyForm(pattern, methods).forEach(when -> verifyNeeds(when.chain(), inputs, scope));
            }
            bindings = inputs.bindings();
        }
        Target target = route.target() instanceof Target.Redirection redirect
                ? redirects.withWholeName(redirect, scope)
                : route.target();
        Options options = forParameters(withCorsMethods(scope, methods), names.all());
        verifyLocale(options.get(Option.LOCALE), pattern, scope);
        boolean isWhole = chains.isWhole(scope);
        return new CompiledRoute(
                nextIndex++,
                route.name(),
                methods,
                pattern,
                target,
                handler,
                chain,
                // A fallback's when rules are chosen for each request, since none apply after a denial.
                route.isFallback() ? List.of() : whens.covering(pattern, methods),
                isWhole,
                bindings,
                options,
                conditions,
                scope.source());
    }

    private void verifyNeeds(Chain chain, RouteInputs inputs, Scope scope) {
        if (!chain.isEmpty()) {
            chain.needs()
                    .forEach(
                            needs -> finders.argumentMistakes(scope).check(scope.source(), () -> needs.verify(inputs)));
        }
    }

    /** A wildcard's value is a list of segments, which names no locale. */
    private void verifyLocale(@Nullable String name, RoutePattern pattern, Scope scope) {
        if (name != null
                && pattern.parameters().stream()
                        .anyMatch(parameter ->
                                parameter.wildcard() && parameter.name().equals(name))) {
            mistakes.add(
                    scope.source(),
                    "The locale " + Texts.quote(name) + " is a wildcard in " + pattern + ", but must be one segment.",
                    "Write it as :" + name + ".");
        }
    }

    private RouteConditions conditions(Scope scope, ResolvedHandler handler) {
        Options options = scope.carried();
        boolean declaresNone =
                options.isEmpty() || Option.CONDITIONS.stream().allMatch(option -> options.get(option) == null);
        if (declaresNone && (handler.isMounted() || !RouteConditions.takesVersion(handler.method()))) {
            return handler instanceof MountedHandler mounted
                    ? RouteConditions.of(mounted.mapping(), controllers.spring())
                    : RouteConditions.NONE;
        }
        if (handler.isMounted()) {
            mistakes.add(
                    scope.source(),
                    "A mounted controller takes its conditions from its annotations alone, but is given more here or by a scope.",
                    "Put them on the class's @RequestMapping, or mount it outside that scope.");
            return RouteConditions.NONE;
        }
        RouteConditions conditions = mistakes.attempt(
                scope.source(),
                () -> RouteConditions.parse(
                        options.list(Option.PRODUCES),
                        options.list(Option.CONSUMES),
                        options.resolved(Option.HEADERS),
                        options.resolved(Option.QUERY),
                        options.get(Option.VERSION),
                        handler.method(),
                        controllers.spring()));
        return conditions != null ? conditions : RouteConditions.unreadable(nextIndex);
    }

    private ParameterNames namesOf(RoutePattern pattern) {
        return parameterNames.computeIfAbsent(pattern.parameters(), ParameterNames::of);
    }

    /** The options without the inherited URL defaults and locale whose parameters this route lacks. */
    private static Options forParameters(Options options, Set<String> parameters) {
        if (options.isEmpty()) {
            return options;
        }
        List<String> urlDefaults = options.list(Option.URL_DEFAULTS).stream()
                .filter(parameters::contains)
                .distinct()
                .toList();
        String locale = options.get(Option.LOCALE);
        return options.with(Option.URL_DEFAULTS, urlDefaults.isEmpty() ? null : urlDefaults)
                .with(Option.LOCALE, parameters.contains(locale) ? locale : null);
    }

    /** The options that the route carries. Where its CORS settings name no methods, they get the route's. */
    private Options withCorsMethods(Scope scope, MethodSet methods) {
        CorsConfiguration declared = scope.carried().get(Option.CORS);
        if (declared == null) {
            return scope.carried();
        }
        CorsConfiguration cors = new CorsConfiguration(declared);
        if (cors.getAllowedMethods() == null) {
            cors.setAllowedMethods(methods.asDeclared());
            if (methods.accepts("HEAD") && !methods.contains("HEAD")) {
                cors.addAllowedMethod("HEAD");
            }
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
        return scope.carried().with(Option.CORS, cors);
    }
}
