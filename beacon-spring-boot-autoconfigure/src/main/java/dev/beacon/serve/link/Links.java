package dev.beacon.serve.link;

import dev.beacon.RouteMatch;
import dev.beacon.path.Link;
import dev.beacon.path.Percent;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.Option;
import dev.beacon.table.RouteTable;
import dev.beacon.table.UrlText;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.kotlin.Coroutines;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Makes the URL of a named route, and refuses one that would not lead back to that route with the same values. */
public record Links(LiveTable tables, Urls urls, LinkValues values) {

    /** The URL is absolute if {@code absolute} is set, or if it could not be followed otherwise. */
    public String toRoute(String name, Map<String, ?> given, boolean absolute) {
        RouteTable table = tables.current();
        CompiledRoute route = table.route(name);
        return toRoute(table, route, withUrlDefaults(route, name, given), absolute, UnaryOperator.identity());
    }

    /** The absolute URL of a route that checks a signature, which {@code signer} adds. No caller can choose its host. */
    public String toSignedRoute(String name, Map<String, ?> given, UnaryOperator<Link> signer) {
        RouteTable table = tables.current();
        CompiledRoute route = table.route(name);
        return toRoute(table, route, withUrlDefaults(route, name, given), true, link -> {
            if (!table.widestChain(route).auth().contains(LinkCheck.NAME)) {
                throw new Mistake(
                        "It does not check a signature, so the link would only look signed.",
                        "Give it withAuth(\"signed\"), or use absoluteUrl.");
            }
            Assert.state(
                    link.host() != null || urls.hasBase(),
                    "A signed link cannot take its host from the request, whose caller would choose it."
                            + " Set beacon.base-url, or give the route a domain.");
            return signer.apply(link);
        });
    }

    private static Map<String, ?> withUrlDefaults(CompiledRoute route, String name, Map<String, ?> given) {
        Match current = currentMatch();
        if (current != null) {
            return current.withUrlDefaults(name, given);
        }
        List<String> lacking = route.options().list(Option.URL_DEFAULTS).stream()
                .filter(parameter -> route.getParameters().contains(parameter) && !given.containsKey(parameter))
                .toList();
        // A suspend handler may resume on a thread without the request. Its link would then silently lose the locale,
        // say.
        if (!lacking.isEmpty() && Urls.currentRequest() == null && Coroutines.isRunning()) {
            throw new IllegalStateException(
                    "A link to %s takes %s from the request, but this coroutine's thread has none."
                                    .formatted(Texts.quote(name), Texts.quoteAll(lacking))
                            + " Call url on the handler's RouteRequest, or give the value, with null for none.");
        }
        return given;
    }

    private String toRoute(
            RouteTable table, CompiledRoute route, Map<String, ?> given, boolean absolute, UnaryOperator<Link> change) {
        try {
            Map<String, Object> texts = values.asText(given, route.bindings());
            Link link = fill(route, given, texts);
            String url = urls.of(change.apply(link), route.isSecure(), absolute);
            CompiledRoute rival = table.rivalAt(link, route);
            if (rival != null && !isCallersChoice(rival, route, texts)) {
                Mistake taken = new Mistake(
                        "%s leads to %s (%s) instead.".formatted(Texts.quote(link.path()), rival, rival.getSource()),
                        "Give other values, or move one of the two routes.");
                throw new DeadLink(noUrl(route, taken), url);
            }
            return url;
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(noUrl(route, mistake));
        }
    }

    private static Link fill(CompiledRoute route, Map<String, ?> given, Map<String, Object> texts) {
        try {
            LinkValues.checkObjectsSurvive(route, given, texts);
            return route.pattern().fill(texts);
        } catch (Mistake mistake) {
            checkNames(route, given.keySet());
            throw new DeadLink(noUrl(route, mistake), null);
        }
    }

    /** Throws a {@link Mistake} if no values of these names could make the route's URL, whatever they are. */
    public static void checkNames(CompiledRoute route, Collection<String> given) {
        Set<String> names = new HashSet<>(given);
        names.addAll(route.options().list(Option.URL_DEFAULTS));
        route.pattern().checkCanFill(names);
    }

    private static String noUrl(CompiledRoute route, Mistake mistake) {
        return Texts.printable("No URL for the route '%s' (%s). %s"
                .formatted(Objects.requireNonNullElse(route.getName(), route), route.getPath(), mistake.getMessage()));
    }

    /**
     * True if the clashing value came from the current request. Do not throw then, or any caller could cause a 500.
     */
    private static boolean isCallersChoice(CompiledRoute rival, CompiledRoute route, Map<String, Object> texts) {
        Match current = currentMatch();
        List<String> literals = List.of(rival.getPath().split("/", -1));
        return current != null
                && route.getParameters().stream()
                        .anyMatch(name -> current.getParams().get(name) instanceof String sent
                                && sent.equals(texts.get(name))
                                && literals.contains(sent));
    }

    /** The current request's URL with some values changed, added or, for {@code null}, taken out. */
    public String toCurrent(Map<String, ?> changes) {
        HttpServletRequest request = Urls.currentRequest();
        Assert.state(request != null, "There is no current page, as this thread serves no request.");
        Match match = currentMatch();
        CompiledRoute route = match == null ? null : match.target();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(changes);
        Map<String, @Nullable Object> parameters = new LinkedHashMap<>(match == null ? Map.of() : match.getParams());
        parameters.replaceAll((name, value) -> fields.containsKey(name) ? fields.remove(name) : value);
        String page;
        // No URL can be made from a regex path, and a language switch in a layout must not break such a page.
        if (match != null
                && route != null
                && fields.size() < changes.size()
                && route.pattern().path().regex() == null) {
            page = toRoute(match.table(), route, parameters, false, UnaryOperator.identity());
        } else {
            page = UrlText.local(UrlPathHelper.rawPathInstance.getOriginatingRequestUri(request));
        }
        String query = query(request, changes.keySet(), values.asText(fields, Bindings.NONE));
        return query.isEmpty() ? page : page + (page.contains("?") ? "&" : "?") + query;
    }

    /** The request's query as it was sent, without the {@code changed} fields, and with the {@code added} ones. */
    private static String query(HttpServletRequest request, Set<String> changed, Map<String, Object> added) {
        StringJoiner query = new StringJoiner("&");
        String kept = UrlText.queryWithout(changed, UrlPathHelper.rawPathInstance.getOriginatingQueryString(request));
        if (!kept.isEmpty()) {
            query.add(kept);
        }
        added.forEach((name, value) -> (value instanceof List<?> list ? list : List.of(value))
                .forEach(text -> query.add(Percent.encodeQuery(name) + "=" + Percent.encodeQuery(text.toString()))));
        return query.toString();
    }

    /** Whether a route serves the current request, and its name fits a pattern such as {@code projects.*}. */
    public boolean isCurrent(String... patterns) {
        Match match = currentMatch();
        CompiledRoute route = match != null && match.isFound() ? match.route() : null;
        String name = route == null ? null : route.getName();
        return name != null && PatternMatchUtils.simpleMatch(patterns, name);
    }

    private static @Nullable Match currentMatch() {
        HttpServletRequest request = Urls.currentRequest();
        return request != null && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match ? match : null;
    }

    public String toPath(String path) {
        return urls.ofPath(path);
    }
}
