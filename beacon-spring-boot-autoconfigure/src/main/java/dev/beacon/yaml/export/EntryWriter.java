package dev.beacon.yaml.export;

import dev.beacon.dsl.Option;
import dev.beacon.handler.Target;
import dev.beacon.pattern.PathText;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.support.Mistake;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.When;
import dev.beacon.yaml.Key;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes the entry that declares one part of a table again, or throws a {@link Mistake} that says why none can. */
final class EntryWriter {

    private final OptionWriter options = new OptionWriter();
    private final Mounts mounts = new Mounts();

    Map<Key, Object> definitions() {
        return options.definitions();
    }

    ExportedEntry route(CompiledRoute route) {
        ExportedEntry entry = new ExportedEntry();
        Map<Key, Object> fields = entry.fields();
        String path = place(route.pattern(), entry);
        Key verb = route.methods().isAny() ? Key.ANY : Key.of(String.join(" ", route.getMethods()));
        if (verb != null
                && Key.VERBS.contains(verb)
                && (verb != Key.ANY || route.methods().isAny())) {
            fields.put(verb, path);
        } else {
            fields.put(Key.PATH, path);
            fields.put(Key.METHODS, route.methods().asDeclared());
        }
        if (route.target() instanceof Target.Redirection redirect) {
            fields.put(Key.REDIRECT, redirect.qualified());
            fields.put(Key.STATUS, redirect.status());
        } else if (route.target() instanceof Target.View view) {
            fields.put(Key.VIEW, view.name());
        } else {
            fields.put(Key.TO, handler(route));
        }
        addOptions(route, fields, entry);
        return entry;
    }

    /** The routes that one declaration made of one mounted method. */
    ExportedEntry mounted(List<CompiledRoute> routes) {
        Mounts.Mount mount = mounts.of(routes);
        CompiledRoute first = routes.get(0);
        ExportedEntry entry = new ExportedEntry();
        entry.enclose(Key.DOMAIN, mount.domain());
        entry.enclose(Key.GROUP, mount.before());
        entry.enclose(Key.SUFFIX, mount.after());
        Map<Key, Object> action = new LinkedHashMap<>();
        action.put(Key.METHODS, first.methods().asDeclared());
        addOptions(first, action, entry);
        if (routes.stream().anyMatch(route -> !hasSameOptions(route, first))) {
            throw new Mistake("the paths of its method differ in their options.", "Write its 'mount' entry by hand.");
        }
        entry.fields().put(Key.MOUNT, mount.type().getName());
        entry.fields().put(Key.of(Option.ONLY), mount.action());
        entry.fields().put(Key.ACTION, Map.of(mount.action(), action));
        return entry;
    }

    private static boolean hasSameOptions(CompiledRoute route, CompiledRoute first) {
        return route.methods().equals(first.methods())
                && route.isSecure() == first.isSecure()
                && Objects.equals(route.getDomain(), first.getDomain())
                && route.getMiddleware().equals(first.getMiddleware())
                && route.chain().hasSameAuth(first.chain())
                && first.getConstraints()
                        .entrySet()
                        .containsAll(route.getConstraints().entrySet());
    }

    private void addOptions(CompiledRoute route, Map<Key, Object> fields, ExportedEntry entry) {
        if (route.name() != null) {
            fields.put(Key.of(Option.NAME), route.name());
        }
        options.addRouteOptions(route, fields);
        options.addHandlerOptions(route, fields, entry);
    }

    ExportedEntry fallback(Fallback fallback) {
        CompiledRoute route = fallback.route();
        ExportedEntry entry = new ExportedEntry();
        entry.fields().put(Key.OTHERWISE, handler(route));
        if (fallback.error() != null) {
            entry.fields().put(Key.ERROR, fallback.error().name());
        }
        Map<Key, Object> inherited = new LinkedHashMap<>();
        options.addRouteOptions(route, inherited);
        if (!inherited.isEmpty()) {
            entry.enclose(inherited);
        }
        entry.enclose(Key.DOMAIN, route.getDomain());
        entry.enclose(Key.GROUP, fallback.prefix().plain());
        entry.enclose(Key.PREFIX, fallback.textPrefix());
        options.addHandlerOptions(route, entry.fields(), entry);
        return entry;
    }

    ExportedEntry when(When when) {
        ExportedEntry entry = new ExportedEntry();
        options.noteTypes(when.pattern());
        entry.fields().put(Key.WHEN, place(when.pattern(), entry));
        entry.fields().put(Key.MIDDLEWARE, options.asMiddleware(when.chain()));
        if (!when.methods().isAny()) {
            entry.fields().put(Key.METHODS, when.methods().asDeclared());
        }
        return entry;
    }

    /** Puts the entry under its domain and, for a regex path, its group. Gives the path that is left. */
    private static String place(RoutePattern pattern, ExportedEntry entry) {
        PathText path = pattern.path();
        entry.enclose(Key.DOMAIN, pattern.domain());
        if (path.regex() == null) {
            return path.toString();
        }
        entry.enclose(Key.GROUP, path.plain());
        return "~" + path.regex();
    }

    private static String handler(CompiledRoute route) {
        String reference = route.handler().reference();
        if (reference == null) {
            throw new Mistake(
                    "only Java can name its handler (" + route.getHandler() + ").",
                    "Move the handler to a bean's method that is not overloaded, or keep this in Java.");
        }
        return reference;
    }
}
