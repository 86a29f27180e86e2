package dev.beacon.dsl;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** The options given to one declaration. Most have few, so the collections start as shared empty ones. */
public final class Options {

    /** The check that {@code withAuth()} records. */
    public static final Object SIGNED_IN = new Object();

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
