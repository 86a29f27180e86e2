package dev.beacon.dsl;

import dev.beacon.support.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** The options given to one declaration. Most have few, so the collections start as shared empty ones. */
public final class Options {

    /** A constraint, with the default that replaces a value which fails it. */
    public record Where(String constraint, @Nullable String fallback) {}

    @Nullable
    String name;

    @Nullable
    String wildcard;

    @Nullable
    List<String> methods;

    @Nullable
    Boolean secure;

    @Nullable
    CorsConfiguration cors;

    @Nullable
    Object controller;

    @Nullable
    String namespace;

    Map<String, Where> where = Map.of();
    Map<String, String> defaults = Map.of();
    Map<String, Object> attributes = Map.of();
    List<Object> middleware = List.of();
    List<Object> withoutMiddleware = List.of();
    boolean withoutAnyMiddleware;
    List<Object> checks = List.of();
    boolean withoutAuth;
    boolean given;

    /** Whether no option was given. */
    public boolean isEmpty() {
        return !given;
    }

    /** Whether it says anything of middleware or auth. */
    public boolean changesChain() {
        return !middleware.isEmpty() || !checks.isEmpty() || removesFromChain();
    }

    public boolean removesFromChain() {
        return withoutAnyMiddleware || withoutAuth || !withoutMiddleware.isEmpty();
    }

    /** The options that a second value would undo, by what a message calls each. */
    public Map<String, Object> singleValued() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.compute("withSecure", (option, none) -> secure);
        values.compute("withCors", (option, none) -> cors);
        values.compute("withController", (option, none) -> controller);
        values.compute("withNamespace", (option, none) -> namespace);
        where.forEach((key, value) -> values.put("withWhere for " + Texts.quote(key), value));
        defaults.forEach((key, value) -> values.put("withDefault for " + Texts.quote(key), value));
        attributes.forEach((key, value) -> values.put("withAttribute for " + Texts.quote(key), value));
        return values;
    }

    public @Nullable String name() {
        return name;
    }

    public @Nullable String wildcard() {
        return wildcard;
    }

    public @Nullable List<String> methods() {
        return methods;
    }

    public @Nullable Boolean secure() {
        return secure;
    }

    public @Nullable CorsConfiguration cors() {
        return cors;
    }

    public @Nullable Object controller() {
        return controller;
    }

    public @Nullable String namespace() {
        return namespace;
    }

    public Map<String, Where> where() {
        return where;
    }

    public Map<String, String> defaults() {
        return defaults;
    }

    public Map<String, Object> attributes() {
        return attributes;
    }

    public List<Object> middleware() {
        return middleware;
    }

    public List<Object> withoutMiddleware() {
        return withoutMiddleware;
    }

    public boolean withoutAnyMiddleware() {
        return withoutAnyMiddleware;
    }

    public List<Object> checks() {
        return checks;
    }

    public boolean withoutAuth() {
        return withoutAuth;
    }
}
