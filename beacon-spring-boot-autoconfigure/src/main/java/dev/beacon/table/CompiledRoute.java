package dev.beacon.table;

import dev.beacon.Handler;
import dev.beacon.Route;
import dev.beacon.Source;
import dev.beacon.path.Parameter;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.condition.RouteConditions;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.handler.Target;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** A route or fallback, with everything resolved. */
public final class CompiledRoute implements Route {

    private final int index;
    private final @Nullable String name;
    private final MethodSet methods;
    private final RoutePattern pattern;
    private final Target target;
    private final ResolvedHandler handler;
    private final Chain declaredChain;
    private final List<When> coveringWhens;
    private final Chain chain;
    private final boolean wholeChain;
    private final Bindings bindings;
    private final Options options;
    private final RouteConditions conditions;
    private final Source source;

    public CompiledRoute(
            int index,
            @Nullable String name,
            MethodSet methods,
            RoutePattern pattern,
            Target target,
            ResolvedHandler handler,
            Chain declaredChain,
            List<When> coveringWhens,
            boolean wholeChain,
            Bindings bindings,
            Options options,
            RouteConditions conditions,
            Source source) {
        this.index = index;
        this.name = name;
        this.methods = methods;
        this.pattern = pattern;
        this.target = target;
        this.handler = handler;
        this.declaredChain = declaredChain;
        this.coveringWhens = coveringWhens;
        this.chain = Whens.join(declaredChain, coveringWhens);
        this.wholeChain = wholeChain;
        this.bindings = bindings;
        this.options = options;
        this.conditions = conditions;
        this.source = source;
    }

    /** Unique in its table: routes from 0, then fallbacks, then the routes that are not served. */
    public int index() {
        return index;
    }

    public MethodSet methods() {
        return methods;
    }

    public RoutePattern pattern() {
        return pattern;
    }

    public Target target() {
        return target;
    }

    /** Whether it is an action of a resource whose class has no method for it. */
    public boolean lacksAction() {
        return target instanceof Target.MissingAction;
    }

    /** Whether it is a {@code spa}, which gets only the requests that nothing else serves. */
    public boolean isSpa() {
        return target instanceof Target.Spa;
    }

    /** The page of a {@code spa}. */
    public @Nullable String page() {
        return target instanceof Target.Spa spa ? spa.page() : null;
    }

    public ResolvedHandler handler() {
        return handler;
    }

    /** What every request for it runs: its declared chain, then that of each {@code when} that covers it wholly. */
    public Chain chain() {
        return chain;
    }

    /** What the route and its scopes declare. It is for showing where a check comes from; {@link #chain} is what runs. */
    public Chain declaredChain() {
        return declaredChain;
    }

    List<When> coveringWhens() {
        return coveringWhens;
    }

    /** False where part of the chain is missing because of a reported mistake, so that its auth is not known. */
    public boolean hasWholeChain() {
        return wholeChain;
    }

    /** Whether it is known to have neither an auth check nor {@code withoutAuth}. */
    public boolean isUnmarked() {
        return wholeChain && chain.checks().isEmpty() && !isPublic();
    }

    public Bindings bindings() {
        return bindings;
    }

    /** The options that serving needs, with all that the route inherited. */
    public Options options() {
        return options;
    }

    /** What it asks of a request besides the method and URL. */
    public RouteConditions conditions() {
        return conditions;
    }

    /** A copy of a mounted method's route, for another pattern at which one of Spring's mappings serves the method. */
    public CompiledRoute at(RoutePattern other) {
        return new CompiledRoute(
                index,
                name,
                MethodSet.ANY,
                other,
                target,
                handler,
                declaredChain,
                coveringWhens,
                wholeChain,
                bindings,
                options,
                conditions,
                source);
    }

    public @Nullable CorsConfiguration cors() {
        return options.get(Option.CORS);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public Set<String> getMethods() {
        return methods.names();
    }

    @Override
    public @Nullable String getDomain() {
        return pattern.domain();
    }

    @Override
    public String getPath() {
        return pattern.text();
    }

    @Override
    public List<String> getParameters() {
        return pattern.parameters().stream().map(Parameter::name).toList();
    }

    @Override
    public Map<String, String> getConstraints() {
        return byParameter(parameter -> {
            Constraint constraint = parameter.constraint();
            return constraint == null ? null : constraint.text();
        });
    }

    @Override
    public Map<String, String> getDefaults() {
        return byParameter(Parameter::defaultValue);
    }

    private Map<String, String> byParameter(Function<Parameter, @Nullable String> property) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Parameter parameter : pattern.parameters()) {
            String value = property.apply(parameter);
            if (value != null) {
                values.put(parameter.name(), value);
            }
        }
        return Collections.unmodifiableMap(values);
    }

    @Override
    public Map<String, Object> getAttributes() {
        return options.map(Option.ATTRIBUTES);
    }

    @Override
    public String getHandler() {
        if (target instanceof Target.Redirection redirect) {
            return "redirect " + redirect.status() + " " + redirect.to();
        }
        if (target instanceof Target.View view) {
            return "view " + view.name();
        }
        if (isSpa()) {
            return "spa " + page();
        }
        return lacksAction() ? "missing" : handler.description();
    }

    Object callback() {
        Handler function = handler.function();
        return function != null && target.isUserCode() ? function : getHandler();
    }

    @Override
    public List<String> getMiddleware() {
        return chain.middleware();
    }

    @Override
    public List<String> getAuth() {
        return chain.auth();
    }

    @Override
    public boolean isPublic() {
        return chain.isPublic();
    }

    @Override
    public boolean isSecure() {
        return options.is(Option.SECURE);
    }

    @Override
    public List<String> getProduces() {
        return conditions().produces();
    }

    @Override
    public List<String> getConsumes() {
        return conditions().consumes();
    }

    @Override
    public List<String> getHeaders() {
        return conditions().headers();
    }

    @Override
    public List<String> getQuery() {
        return conditions().query();
    }

    @Override
    public @Nullable String getVersion() {
        return conditions().version();
    }

    @Override
    public Source getSource() {
        return source;
    }

    /** As in {@code GET|POST api.example.com/login}. */
    @Override
    public String toString() {
        return describe(methods, pattern);
    }

    public static String describe(MethodSet methods, RoutePattern pattern) {
        return methods + " " + Objects.requireNonNullElse(pattern.domain(), "") + pattern.text();
    }
}
