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
import dev.beacon.table.binding.Finder;
import dev.beacon.table.binding.ValueText;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.kotlin.Coroutines;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Makes the URL of a named route, and refuses one that would not lead back to that route with the same values.
 *
 * @param conversions converts the arguments of handlers, so that a handler reads a link's values back as given
 */
public record Links(LiveTable tables, Urls urls, Supplier<ConversionService> conversions) {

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
        // A suspend handler changes its thread unseen. Its link would quietly lose the locale, for example.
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
            Map<String, Object> texts = asText(given);
            route.bindings().finders().forEach((name, finder) -> checkReadable(name, texts.get(name), finder));
            Link link = route.pattern().fill(texts);
            CompiledRoute rival = table.rivalAt(link, route);
            if (rival != null && !isCallersChoice(rival, route, texts)) {
                throw new Mistake(
                        "%s leads to %s (%s) instead.".formatted(Texts.quote(link.path()), rival, rival.getSource()),
                        "Give other values, or move one of the two routes.");
            }
            return urls.of(change.apply(link), route.isSecure(), absolute);
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(Texts.printable("No URL for the route '%s' (%s). %s"
                    .formatted(
                            Objects.requireNonNullElse(route.getName(), route),
                            route.getPath(),
                            mistake.getMessage())));
        }
    }

    /** An entity with a {@code toString()} of its own, but no converter, would give a dead link that shows its fields. */
    private void checkReadable(String name, @Nullable Object text, Finder finder) {
        try {
            if (text instanceof String && conversions.get().canConvert(String.class, finder.key())) {
                conversions.get().convert(text, finder.key());
            }
        } catch (ConversionException unreadable) {
            throw new Mistake(
                    "The finder %s cannot take %s as %s.".formatted(finder, Texts.quote(text), Texts.quote(name)),
                    "Give the object's id, or register a Converter from it to String.");
        }
    }

    /** Whether a value that the link copies from the request leads to the rival. No caller may break a page that way. */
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
        String query = query(request, changes.keySet(), asText(fields));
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

    /** Each value as a string, or as a list of strings for a collection or an array. Absent values are left out. */
    private Map<String, Object> asText(Map<String, ?> values) {
        Map<String, Object> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.compute(name, (key, none) -> textOrList(value)));
        return texts;
    }

    private @Nullable Object textOrList(@Nullable Object given) {
        Object value = ObjectUtils.unwrapOptional(given);
        if (ObjectUtils.isArray(value)) {
            value = Arrays.asList(ObjectUtils.toObjectArray(value));
        }
        if (value instanceof Collection<?> items) {
            return items.stream()
                    .map(ObjectUtils::unwrapOptional)
                    .filter(Objects::nonNull)
                    .map(this::text)
                    .toList();
        }
        return value == null ? null : text(value);
    }

    private String text(Object value) {
        return value instanceof String text ? text : ValueText.of(value, conversions.get());
    }
}
