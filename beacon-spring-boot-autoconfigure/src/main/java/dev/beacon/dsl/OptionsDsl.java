package dev.beacon.dsl;

import dev.beacon.AuthCheck;
import dev.beacon.RouteOptions;
import dev.beacon.Source;
import dev.beacon.support.SignedIn;
import dev.beacon.support.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** Records the options of one declaration, and goes on declaring in that declaration's scope. */
abstract class OptionsDsl<S> extends ScopeDsl implements RouteOptions<S> {

    final Source declaredAt;
    private final Options options;

    OptionsDsl(ScopeDsl scope, Source declaredAt, Options options) {
        super(scope);
        this.declaredAt = declaredAt;
        this.options = options;
    }

    abstract S self();

    @Override
    public S withName(String name) {
        change().name = once("withName", options.name, text(name, declaredAt));
        return self();
    }

    @Override
    public S withWhere(String name, String constraint) {
        return where(name, new Options.Where(text(constraint, declaredAt), null));
    }

    @Override
    public S withWhere(String name, String constraint, Object defaultValue) {
        return where(name, new Options.Where(text(constraint, declaredAt), asText(defaultValue)));
    }

    @Override
    public S withWhere(Map<String, String> constraints) {
        constraints.forEach(this::withWhere);
        return self();
    }

    private S where(String name, Options.Where where) {
        change().where = with("withWhere", options.where, name, where);
        return self();
    }

    @Override
    public S withDefault(String name, Object value) {
        change().defaults = with("withDefault", options.defaults, name, asText(value));
        return self();
    }

    @Override
    public S withSecure(boolean secure) {
        change().secure = once("withSecure", options.secure, secure);
        return self();
    }

    @Override
    public S withCors(CorsConfiguration configuration) {
        change().cors = once("withCors", options.cors, new CorsConfiguration(configuration));
        return self();
    }

    @Override
    public S withCors(String... allowedOrigins) {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedHeader(CorsConfiguration.ALL);
        for (String origin : texts(List.of(allowedOrigins), declaredAt)) {
            if (origin.contains("*") && !origin.equals(CorsConfiguration.ALL)) {
                cors.addAllowedOriginPattern(origin);
            } else {
                cors.addAllowedOrigin(origin);
            }
        }
        refuseNothing("withCors", List.of(allowedOrigins));
        return withCors(cors);
    }

    @Override
    public S withMiddleware(Object... middleware) {
        change().middleware = concat(options.middleware, values(middleware, declaredAt));
        return self();
    }

    @Override
    public S withoutMiddleware(Object... middleware) {
        change().withoutMiddleware = concat(options.withoutMiddleware, values(middleware, declaredAt));
        return self();
    }

    @Override
    public S withoutAnyMiddleware() {
        change().withoutAnyMiddleware = true;
        return self();
    }

    @Override
    public S withAuth() {
        return check(SignedIn.CHECK);
    }

    @Override
    public S withAuth(String check) {
        return check(check);
    }

    @Override
    public S withAuth(AuthCheck check) {
        return check(check);
    }

    private S check(Object check) {
        change().checks = concat(options.checks, List.of(value(check, declaredAt)));
        return self();
    }

    @Override
    public S withoutAuth() {
        change().withoutAuth = true;
        return self();
    }

    @Override
    public S withAttribute(String name, Object value) {
        change().attributes = with("withAttribute", options.attributes, name, value(value, declaredAt));
        return self();
    }

    @Override
    public S withController(Class<?> type) {
        change().controller = once("withController", options.controller, type);
        return self();
    }

    @Override
    public S withController(String type) {
        change().controller = once("withController", options.controller, text(type, declaredAt));
        return self();
    }

    @Override
    public S withNamespace(String packageName) {
        change().namespace = once("withNamespace", options.namespace, text(packageName, declaredAt));
        return self();
    }

    public S wildcard(String name) {
        change().wildcard = once("wildcard", options.wildcard, text(name, declaredAt));
        return self();
    }

    public S withMethods(String... methods) {
        change().methods = once("withMethods", options.methods, texts(List.of(methods), declaredAt));
        return self();
    }

    final void refuseNothing(String option, List<String> arguments) {
        if (arguments.isEmpty()) {
            recording.report(declaredAt, option + " is given nothing.", "Give it a value, or remove it.");
        }
    }

    private Options change() {
        recording.checkOpen();
        options.given = true;
        return options;
    }

    /** A second value would silently undo the first. */
    private <V> V once(String option, @Nullable V earlier, V value) {
        if (earlier != null && !earlier.equals(value)) {
            recording.report(
                    declaredAt,
                    option + " is given twice to one declaration.",
                    "Keep one. Options go to the declaration just before them.");
        }
        return value;
    }

    private <V> Map<String, V> with(String option, Map<String, V> earlier, String name, V value) {
        Map<String, V> all = earlier.isEmpty() ? new LinkedHashMap<>(2) : earlier;
        all.put(name, once(option + " for " + Texts.quote(name), all.get(name), value));
        return all;
    }

    private String asText(Object value) {
        return value instanceof Enum<?> constant
                ? constant.name()
                : value(value, declaredAt).toString();
    }

    private static List<Object> concat(List<Object> first, List<Object> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
