package dev.beacon.annotated;

import dev.beacon.match.PathIndex;
import dev.beacon.pattern.PathForm;
import dev.beacon.table.CompiledRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.util.UrlPathHelper;

/** Settles requests whose path both a route and an annotated controller may fit. There is one for each table. */
public final class Overlaps {

    private final PathIndex<AnnotatedPath> index = new PathIndex<>();
    private final boolean antPatterns;

    Overlaps(List<AnnotatedPath> paths, boolean antPatterns) {
        paths.forEach(path -> index.add(path.form(), path));
        this.antPatterns = antPatterns;
    }

    /** Whether requests for this route need to ask {@link #outranks} at all. Most do not. */
    public boolean contests(CompiledRoute route) {
        return route.pattern().forms().stream()
                .anyMatch(form -> !index.overlapping(form).isEmpty());
    }

    /** Whether an annotated controller fits the request better than the route that Beacon found. */
    public boolean outranks(CompiledRoute route, PathForm form, HttpServletRequest request, RequestPath path) {
        List<AnnotatedPath> candidates = index.candidates(path.pathWithinApplication());
        if (candidates.isEmpty()) {
            return false;
        }
        candidates.removeIf(candidate -> {
            int comparison = candidate.form().compareSpecificity(form);
            return comparison > 0 || (comparison == 0 && winsTie(route, candidate, request));
        });
        if (candidates.isEmpty()) {
            return false;
        }
        Probe probe = probe(request, path);
        return candidates.stream().anyMatch(candidate -> candidate.fits(probe));
    }

    /** Otherwise the controller keeps what it served before Beacon came. */
    private static boolean winsTie(CompiledRoute route, AnnotatedPath rival, HttpServletRequest request) {
        return rival.isBootErrorPage()
                || route.getDomain() != null
                || ("HEAD"
                                .equals(
                                        CorsUtils.isPreFlightRequest(request)
                                                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                                                : request.getMethod())
                        && route.getMethods().contains("HEAD")
                        && !rival.methods().names().contains("HEAD"));
    }

    /** The methods of Spring's own 405 or OPTIONS answer to this request; none where it would give neither. */
    public Set<String> otherMethods(HttpServletRequest request, RequestPath path) {
        List<AnnotatedPath> candidates = index.candidates(path.pathWithinApplication());
        if (candidates.isEmpty()) {
            return Set.of();
        }
        Probe probe = probe(request, path);
        Set<String> methods = new TreeSet<>();
        for (AnnotatedPath candidate : candidates) {
            if (candidate.fitsPath(probe)) {
                if (candidate.methods().isAny() || candidate.fitsMethod(probe)) {
                    return Set.of();
                }
                methods.addAll(candidate.methods().names());
            }
        }
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return methods;
    }

    private Probe probe(HttpServletRequest request, RequestPath path) {
        Probe probe = new Probe(request, path);
        if (antPatterns) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(probe);
        }
        return probe;
    }
}
