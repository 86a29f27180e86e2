package dev.beacon.inspect.access;

import dev.beacon.AuthCheck;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Spring Security adds to Beacon's own checks. One is made for each report. */
public interface SecurityRules {

    /** For an application without Spring Security. */
    SecurityRules NONE = new SecurityRules() {};

    default ExpressionRules expressions() {
        return ExpressionRules.WITHOUT_SECURITY;
    }

    /** Whom the filter chains let through, or {@code null} where the application has none. */
    default @Nullable Admission ofFilterChains(Requests requests) {
        return null;
    }

    /**
     * Each URL rule that may decide some of the requests, and whether it decides all of them or only some.
     */
    default Map<Admission, Likelihood> urlRules(Requests requests) {
        return Map.of();
    }

    /**
     * The filters in a request's chain that may answer it themselves, by name. The value is {@code ALWAYS} for one that
     * does, {@code SOMETIMES} for one that asks for a CSRF token, and otherwise {@code UNREADABLE}.
     */
    default Map<String, Likelihood> filtersOf(Requests request) {
        return Map.of();
    }

    /** Why the firewall rejects the request before any filter chain sees it, or {@code null} if it does not. */
    default @Nullable String rejectionByFirewall(HttpServletRequest request) {
        return null;
    }

    /** The patterns of the URL rules that take only some of the requests, and may let an anonymous caller in. */
    default List<String> openPatterns(Requests requests) {
        return List.of();
    }

    /** The names of the application's filters that may give an anonymous caller of these requests an identity. */
    default List<String> ownAnonymousFilters(Requests requests) {
        return List.of();
    }

    /** The names of the application's own filters within the filter chains. */
    default List<String> ownFilters() {
        return List.of();
    }

    /**
     * Whether any security annotation applies to this method, even one that permits all.
     */
    default boolean isAnnotated(Mapped.CalledMethod method) {
        return false;
    }

    /** The method security that runs before a method, each rule named as in {@code @Secured: ROLE_ADMIN}. */
    default List<Admission> ofMethod(Mapped.CalledMethod method) {
        return List.of();
    }

    /** Whom a check that is written in Java lets in, where that can be told. */
    default @Nullable Admission ofCheck(AuthCheck check) {
        return null;
    }

    /**
     * Sentences on the annotations that do nothing, among the methods read so far, and on the URL rules that never apply.
     */
    default List<String> findings(Inventory inventory) {
        return List.of();
    }

    /** See {@link AccessReport#meanings}. It is complete once the endpoints' rules have been read. */
    default List<String> meanings() {
        return List.of();
    }
}
