package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.path.Link;
import dev.beacon.path.Parameter;
import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.serve.link.RedirectHandler;
import dev.beacon.serve.link.Urls;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.RedirectStatus;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.handler.Target;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Resolves the target of a redirect: a path, an absolute URL, or one of the {@code named} routes. */
record Redirects(Patterns patterns, Urls urls, Map<String, FlatRoute> named, Mistakes mistakes) {

    /** A {@code ?} or {@code #} in braces belongs to a parameter. */
    private static final Pattern TARGET = Pattern.compile(
            "(?:(?<scheme>https?)://(?<host>[^/?#(]+))?(?<path>(?:\\{[^}]*+}|[^?#])*+)"
                    + "(?:\\?(?<query>[^#]*))?(?<fragment>.*)",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    /** {@code null} if the target's route is unknown or has a bad path, which is then reported. */
    @Nullable
    Handler handler(Target.Redirection redirect, RoutePattern from, Scope scope) {
        RedirectStatus.check(redirect.status());
        String target = redirect.to();
        RedirectHandler handler = isAddress(target) ? toAddress(redirect) : toRoute(redirect, scope);
        if (handler == null) {
            return null;
        }
        Set<String> fields = requiredFields(scope);
        from.parameters().forEach(parameter -> fields.remove(parameter.name()));
        fields.removeIf(name -> !handler.takes(name));
        RedirectHandler filled = handler.filledFrom(Set.copyOf(fields));
        checkValues(filled, from, target);
        return filled;
    }

    /** The query fields that every request has, by a condition such as {@code id} or {@code type=user}. */
    private static Set<String> requiredFields(Scope scope) {
        return scope.carried().list(Option.QUERY).stream()
                .map(condition -> condition.split("=", 2)[0])
                .filter(name -> !name.startsWith("!") && !name.endsWith("!"))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /**
     * The redirect with the full name of its target, which means the same route in any scope.
     */
    Target.Redirection withWholeName(Target.Redirection redirect, Scope scope) {
        FlatRoute route = isAddress(redirect.to()) ? null : scope.lookUp(redirect.to(), named);
        return route == null
                ? redirect
                : new Target.Redirection(redirect.to(), Objects.requireNonNull(route.name()), redirect.status());
    }

    private static boolean isAddress(String target) {
        return target.startsWith("/") || target.startsWith("(/") || target.contains("://");
    }

    private @Nullable RedirectHandler toRoute(Target.Redirection redirect, Scope scope) {
        FlatRoute route = scope.lookUp(redirect.to(), named);
        if (route == null) {
            Mistake unknown = new Mistake(
                    "This redirects to " + Texts.quote(redirect.to()) + ", but no route has that name.",
                    "Start a path with '/', and a URL with 'https://'.");
            mistakes.addAbsence(scope.source(), unknown.suggesting(redirect.to(), named::keySet));
            return null;
        }
        RoutePattern pattern = patterns.parse(route.scope(), route.source(), route.path());
        Function<Link, String> address = within(urls, route.scope().carried().is(Option.SECURE));
        return pattern == null
                ? null
                : new RedirectHandler(pattern, address, true, "", "", redirect.status(), Set.of());
    }

    private RedirectHandler toAddress(Target.Redirection redirect) {
        String target = redirect.to();
        Matcher parts = TARGET.matcher(target);
        Assert.state(parts.matches(), "Every part is optional");
        String scheme = parts.group("scheme");
        if (scheme == null && (target.startsWith("//") || !(target.startsWith("/") || target.startsWith("(")))) {
            throw new Mistake(
                    "A redirect cannot go to this address.",
                    target,
                    0,
                    "Start it with one '/', 'http://' or 'https://'.");
        }
        RoutePattern pattern =
                patterns.parseUnconstrained(parts.group("host"), PathText.ROOT.join(parts.group("path")));
        Function<Link, String> address = scheme == null
                ? within(urls, false)
                : link -> scheme + "://" + link.host() + (link.port() < 0 ? "" : ":" + link.port()) + link.path();
        String query = Objects.requireNonNullElse(parts.group("query"), "");
        return new RedirectHandler(
                pattern, address, scheme == null, query, parts.group("fragment"), redirect.status(), Set.of());
    }

    /** Static, so that the handler does not keep the compilation alive. */
    private static Function<Link, String> within(Urls urls, boolean secure) {
        return link -> urls.of(link, secure, false);
    }

    private static void checkValues(RedirectHandler handler, RoutePattern from, String target) {
        if (handler.target().path().regex() != null) {
            throw new Mistake(
                    "This redirects to " + Texts.quote(target) + ", whose regex path has no one URL.",
                    "Give the target as a path.");
        }
        Map<String, Parameter> given =
                from.parameters().stream().collect(Collectors.toMap(Parameter::name, Function.identity()));
        for (Parameter needed : handler.target().parameters()) {
            Parameter source = given.get(needed.name());
            boolean required = needed.isRequired();
            // In a target that is written as a path, an unknown parameter is a typo even where it is optional.
            if (source == null && !handler.fields().contains(needed.name()) && (required || target.contains("/"))) {
                throw lacks(needed.name(), from, target, given.keySet());
            }
            if (source != null && required && source.optional() && source.defaultValue() == null) {
                throw new Mistake(
                        "The target %s needs %s, which is optional in %s."
                                .formatted(Texts.quote(target), Texts.quote(needed.name()), from.text()),
                        "Give it a default, or make it optional in the target too.");
            }
        }
        for (String name : handler.parametersAfterPath()) {
            if (!given.containsKey(name) && !handler.fields().contains(name)) {
                throw lacks(name, from, target, given.keySet());
            }
        }
    }

    private static Mistake lacks(String name, RoutePattern from, String target, Set<String> given) {
        return new Mistake(
                        "The target %s needs %s, which %s does not have."
                                .formatted(Texts.quote(target), Texts.quote(name), from.text()),
                        "Add it to the path, require it with withQuery, or give it with withDefault.")
                .suggesting(name, () -> given);
    }
}
