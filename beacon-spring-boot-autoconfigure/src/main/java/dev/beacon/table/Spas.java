package dev.beacon.table;

import dev.beacon.RouterError;
import dev.beacon.path.Coverage;
import dev.beacon.path.tree.Conflict;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.path.tree.RouteTreeBuilder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** A table's {@code spa} routes. They have a tree of their own, since they only get what no other route takes. */
public final class Spas {

    private static final Pattern CODE_FILE =
            Pattern.compile("\\.(?:m?js|css|wasm|woff2?|ttf|otf)$", Pattern.CASE_INSENSITIVE);

    private final List<CompiledRoute> all;
    private final RouteTree<CompiledRoute> tree;
    private final Fallbacks fallbacks;

    Spas(List<CompiledRoute> routes, Fallbacks fallbacks) {
        this.all = routes.stream().filter(CompiledRoute::isSpa).toList();
        RouteTreeBuilder<CompiledRoute> builder = RouteTree.builder();
        all.forEach(route -> builder.add(route.pattern(), route.methods(), route));
        this.tree = builder.build();
        this.fallbacks = fallbacks;
    }

    /** Whether the path is that of a script, a style sheet or a font, and so never a deep link. */
    public static boolean isCodeFile(String path) {
        return CODE_FILE.matcher(path).find();
    }

    List<CompiledRoute> all() {
        return all;
    }

    boolean hasDomains() {
        return tree.hasDomains();
    }

    List<Conflict<CompiledRoute>> conflicts() {
        return tree.conflicts(CompiledRoute::conditions);
    }

    List<CompiledRoute> at(RequestLine request) {
        return all.isEmpty() || isCodeFile(request.path())
                ? List.of()
                : request.findAllIn(tree).stream().map(Hit::value).toList();
    }

    /** Those that may answer in place of this match of the other routes, best first. Their conditions are not asked. */
    List<Hit<CompiledRoute>> inPlaceOf(Match match, RequestLine request, HttpServletRequest details) {
        if (all.isEmpty() || !hasNoPage(match) || !asksForHtml(details) || isCodeFile(request.path())) {
            return List.of();
        }
        List<Hit<CompiledRoute>> rivals = fallbacks.fitting(request, RouterError.NOT_FOUND_ERROR);
        return request.findAllIn(tree).stream()
                .filter(spa -> rivals.stream().noneMatch(fallback -> liesInside(fallback, spa)))
                .toList();
    }

    /** A path that has only a POST route, such as {@code /sign-in}, or only JSON, may well be a deep link too. */
    private static boolean hasNoPage(Match match) {
        int status = match.getStatus();
        return match.route() == null && !match.tooCostly() && (status == 404 || status == 405 || status == 406);
    }

    /** Browsers name HTML when they navigate, and accept any type for scripts and {@code fetch}. */
    private static boolean asksForHtml(HttpServletRequest request) {
        try {
            return request.getDispatcherType() == DispatcherType.REQUEST
                    && MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))).stream()
                            .anyMatch(type ->
                                    type.equalsTypeAndSubtype(MediaType.TEXT_HTML) && type.getQualityValue() > 0);
        } catch (InvalidMediaTypeException unreadable) {
            return false;
        }
    }

    /** Whether the fallback is for only a part of the spa's URLs, as that of {@code /api} is for a spa at the root. */
    private static boolean liesInside(Hit<CompiledRoute> fallback, Hit<CompiledRoute> spa) {
        return Coverage.of(fallback.form(), spa.form()) != Coverage.ALL
                || (fallback.value().getDomain() != null && spa.value().getDomain() == null);
    }
}
