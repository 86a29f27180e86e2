package dev.beacon.table;

import dev.beacon.Handler;
import dev.beacon.Route;
import dev.beacon.Source;
import dev.beacon.handler.ResolvedHandler;
import dev.beacon.match.MethodSet;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.Constraint;
import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.RoutePattern;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/**
 * A route or fallback, with everything resolved.
 *
 * @param index unique in its table: routes from 0, then fallbacks, then those that run nothing
 */
public record CompiledRoute(
        int index,
        @Nullable String name,
        MethodSet methods,
        RoutePattern pattern,
        Action action,
        ResolvedHandler handler,
        Chain chain,
        boolean secure,
        @Nullable CorsConfiguration cors,
        Map<String, Object> attributes,
        Source source)
        implements Route {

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
        return attributes;
    }

    @Override
    public String getHandler() {
        if (action instanceof Action.Redirect redirect) {
            return "redirect " + redirect.status() + " " + redirect.target();
        }
        if (action instanceof Action.View view) {
            return "view " + view.name();
        }
        return action instanceof Action.Missing ? "missing" : handler.description();
    }

    Object callback() {
        Handler function = handler.function();
        return function != null && action instanceof Action.Call ? function : getHandler();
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
        return secure;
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
