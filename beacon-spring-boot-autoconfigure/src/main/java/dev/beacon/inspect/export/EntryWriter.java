package dev.beacon.inspect.export;

import dev.beacon.declare.yaml.ConditionReader;
import dev.beacon.declare.yaml.CorsSettings;
import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.Values;
import dev.beacon.path.Parameter;
import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Option;
import dev.beacon.table.Option.Holder;
import dev.beacon.table.When;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.Target;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.CollectionUtils;
import org.springframework.web.cors.CorsConfiguration;

/**
 * Turns a route, fallback or {@code when} back into a YAML entry, or throws a {@link Mistake} that says why it cannot.
 */
final class EntryWriter {

    private static final String AUTH = "auth";

    /** What the middleware {@code role} compiles to. */
    private static final Pattern ROLES = Pattern.compile("has(?:Any)?Role\\('(.+)'\\)");

    private final Map<String, String> types = new TreeMap<>();
    private final Map<String, List<String>> middleware = new TreeMap<>();

    /** The sections that define the types and middleware that the entries have used. */
    Map<Key, Object> definitions() {
        return new ExportedEntry()
                .put(Key.TYPES, types)
                .put(Key.MIDDLEWARE, middleware)
                .fields();
    }

    ExportedEntry route(CompiledRoute route) {
        ExportedEntry entry = new ExportedEntry();

        String path = place(route.pattern(), entry);
        if (route.isSpa()) {
            String root = path.replaceFirst("/\\*\\*$", "");
            entry.put(Key.SPA, root.isEmpty() ? "/" : root).put(Key.PAGE, route.page());
            addOptions(route, entry, entry);
            return entry;
        }
        List<String> methods = route.methods().asDeclared();
        Key verb = Key.VERBS.stream()
                .filter(key -> methods.equals(List.of(key.method())))
                .findFirst()
                .orElse(null);
        if (verb != null) {
            entry.put(verb, path);
        } else {
            entry.put(Key.PATH, path).put(Key.METHODS, methods);
        }
        if (route.target() instanceof Target.Redirection redirect) {
            entry.put(Key.REDIRECT, redirect.qualified()).put(Key.STATUS, redirect.status());
        } else if (route.target() instanceof Target.View view) {
            entry.put(Key.VIEW, view.name());
        } else {
            entry.put(Key.TO, handler(route));
        }
        addOptions(route, entry, entry);
        return entry;
    }

    /** The routes that one declaration made of one mounted method, or of a package. */
    ExportedEntry mounted(List<CompiledRoute> routes) {
        CompiledRoute first = routes.get(0);
        MountedHandler mounted = (MountedHandler) first.handler();
        ExportedEntry entry = Mounts.scopesOf(routes, mounted);
        if (mounted.packageName() != null) {
            return addPackage(routes, entry.put(Key.MOUNT_PACKAGE, mounted.packageName()));
        }
        ExportedEntry action =
                new ExportedEntry().put(Key.METHODS, first.methods().asDeclared());
        addOptions(first, action, entry);
        if (routes.stream().anyMatch(route -> !hasSameOptions(route, first))) {
            throw new Mistake("the paths of its method differ in their options.", "Write its 'mount' entry by hand.");
        }
        String name = KotlinFunctions.nameOf(mounted.method());
        return entry.put(Key.MOUNT, mounted.type().getName())
                .put(Option.ONLY, name)
                .put(Key.ACTION, Map.of(name, action.fields()));
    }

    /** The routes share one scope, but each shows only its own part of the constraints and of the names' prefix. */
    private ExportedEntry addPackage(List<CompiledRoute> routes, ExportedEntry entry) {
        for (CompiledRoute route : routes) {
            String name = route.getName();
            String own = ((MountedHandler) route.handler()).mapping().getName();
            if (name != null && own != null && name.length() > own.length()) {
                entry.put(Option.NAME, name.substring(0, name.length() - own.length()));
            }
        }
        addRouteOptions(routes, entry);
        addHandlerOptions(routes.get(0), entry, entry);
        return entry;
    }

    private static boolean hasSameOptions(CompiledRoute route, CompiledRoute first) {
        return route.methods().equals(first.methods())
                && route.isSecure() == first.isSecure()
                && Objects.equals(route.getDomain(), first.getDomain())
                && route.declaredChain()
                        .middleware()
                        .equals(first.declaredChain().middleware())
                && route.declaredChain().hasSameAuth(first.declaredChain())
                && first.getConstraints()
                        .entrySet()
                        .containsAll(route.getConstraints().entrySet());
    }

    /**
     * Writes to {@code options}, which is the entry itself or its one action.
     */
    private void addOptions(CompiledRoute route, ExportedEntry options, ExportedEntry entry) {
        options.put(Option.NAME, route.getName());
        addRouteOptions(List.of(route), options);
        addHandlerOptions(route, options, entry);
    }

    ExportedEntry fallback(Fallback fallback) {
        CompiledRoute route = fallback.route();
        ExportedEntry entry = new ExportedEntry().put(Key.OTHERWISE, handler(route));
        if (fallback.error() != null) {
            entry.put(Key.ERROR, fallback.error().name());
        }
        ExportedEntry inherited = new ExportedEntry();
        addRouteOptions(List.of(route), inherited);
        if (!inherited.fields().isEmpty()) {
            entry.enclose(inherited.fields());
        }
        entry.enclose(Key.DOMAIN, route.getDomain());
        entry.enclose(Key.GROUP, fallback.prefix().plain());
        entry.enclose(Key.PREFIX, fallback.textPrefix());
        addHandlerOptions(route, entry, entry);
        return entry;
    }

    ExportedEntry when(When when) {
        ExportedEntry entry = new ExportedEntry();
        noteTypes(when.pattern());
        entry.put(Key.WHEN, place(when.pattern(), entry));
        entry.put(Key.MIDDLEWARE, asTyped(asMiddleware(when.chain())));
        return when.methods().isAny()
                ? entry
                : entry.put(Key.METHODS, when.methods().asDeclared());
    }

    /**
     * Puts the entry under its domain and, for a regex path, its group. Returns the rest of the path.
     */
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

    private static Object binding(Finder finder) {
        if (finder.reference() == null) {
            throw new Mistake(
                    "only Java can name its finder (" + finder + ").",
                    "Move the finder to a bean's method that is not overloaded, or keep this in Java.");
        }
        return finder.key() == null
                ? finder.reference()
                : new TreeMap<>(Map.of(Key.FINDER, finder.reference(), Key.KEY, finder.key()));
    }

    /** The options that a fallback gets only from its scope, such as constraints, defaults, HTTPS and CORS. */
    private void addRouteOptions(List<CompiledRoute> routes, ExportedEntry options) {
        routes.forEach(route -> noteTypes(route.pattern()));
        routes.forEach(EntryWriter::refuseSplitConditions);
        Map<String, Object> where = new LinkedHashMap<>();
        Map<String, Object> defaults = new LinkedHashMap<>();
        for (Parameter parameter : routes.stream()
                .flatMap(route -> route.pattern().parameters().stream())
                .toList()) {
            Constraint constraint = parameter.constraint();
            String value = parameter.defaultValue();
            if (constraint != null && value != null && parameter.defaultReplacesInvalid()) {
                where.put(parameter.name(), new TreeMap<>(Map.of(Key.PATTERN, constraint.text(), Key.DEFAULT, value)));
                continue;
            }
            if (constraint != null && !parameter.constraintIsInline()) {
                where.put(parameter.name(), constraint.text());
            }
            if (value != null) {
                defaults.put(parameter.name(), value);
            }
        }
        options.put(Option.WHERE, where);
        options.put(Option.DEFAULTS, defaults);
        Map<String, Object> bindings = new LinkedHashMap<>();
        routes.forEach(
                route -> route.bindings().finders().forEach((name, finder) -> bindings.put(name, binding(finder))));
        options.put(Option.BINDINGS, bindings);
        routes.forEach(route -> addCarried(route, false, options));
        // Each route keeps only the URL defaults whose parameters it has.
        options.put(
                Option.URL_DEFAULTS,
                routes.stream()
                        .flatMap(route -> route.options().list(Option.URL_DEFAULTS).stream())
                        .distinct()
                        .toList());
    }

    private static void refuseSplitConditions(CompiledRoute route) {
        for (Option<List<String>> option : List.of(Option.QUERY, Option.HEADERS)) {
            for (String condition : route.options().list(option)) {
                if (condition.contains(",")
                        && !ConditionReader.inItem(condition).equals(List.of(condition))) {
                    throw new Mistake(
                            "a route file would split its condition " + Texts.quote(condition) + " at the comma.",
                            "Keep it in Java.");
                }
            }
        }
    }

    /**
     * Adds middleware, auth and attributes. An entry holds only one check, so each earlier check becomes a scope around
     * {@code entry}.
     */
    private void addHandlerOptions(CompiledRoute route, ExportedEntry options, ExportedEntry entry) {
        Chain.Flat chain = textOf(route.declaredChain());
        List<Object> checks = chain.auth().stream().map(EntryWriter::check).toList();
        for (int i = 0; i < checks.size() - 1; i++) {
            entry.enclose(Map.of(Key.AUTH, checks.get(i)));
        }
        options.put(Key.AUTH, CollectionUtils.lastElement(checks));
        if (route.declaredChain().isPublic()) {
            options.put(Option.WITHOUT_AUTH, true);
        }
        options.put(Key.MIDDLEWARE, asTyped(chain.middleware()));
        addCarried(route, true, options);
    }

    /** The whole chain of a {@code when}, which takes no {@code auth} and so gives its checks as middleware. */
    private List<String> asMiddleware(Chain chain) {
        Chain.Flat flat = textOf(chain);
        List<String> names = new ArrayList<>(flat.middleware());
        int gate = Math.max(0, names.indexOf(AUTH));
        names.remove(AUTH);
        names.addAll(gate, flat.auth().stream().map(EntryWriter::middlewareFor).toList());
        return names;
    }

    private static String middlewareFor(String check) {
        Matcher roles = ROLES.matcher(check);
        if (roles.matches()) {
            return "role:" + roles.group(1).replace("', '", ",").replace("''", "'");
        }
        return switch (check) {
            case Check.SIGNED_IN_TEXT -> AUTH;
            case "isAnonymous()" -> "guest";
            case LinkCheck.NAME -> check;
            default ->
                throw new Mistake("no middleware stands for its check " + Texts.quote(check) + ".", "Keep it in Java.");
        };
    }

    /** The chain as text, whose named middleware the file will define. */
    private Chain.Flat textOf(Chain chain) {
        Chain.Flat flat = chain.flat();
        if (flat == null) {
            throw new Mistake(
                    "it has middleware or a check that only Java can give.",
                    "Give middleware by a bean's name, and a check as an expression or as 'Class::method'.");
        }
        middleware.putAll(flat.definitions());
        return flat;
    }

    private static Object check(String text) {
        if (text.equals(Check.SIGNED_IN_TEXT)) {
            return true;
        }
        // YAML would read a word such as true as a flag, so it gets brackets to stay an expression.
        return new YamlWriter.AsTyped(Values.isFlag(text) ? "(" + text + ")" : text);
    }

    private static List<YamlWriter.AsTyped> asTyped(List<String> texts) {
        return texts.stream().map(YamlWriter.AsTyped::new).toList();
    }

    private void noteTypes(RoutePattern pattern) {
        for (Parameter parameter : pattern.parameters()) {
            Constraint constraint = parameter.constraint();
            if (constraint != null && constraint.definedType() != null) {
                types.put(constraint.text(), constraint.definedType());
            }
        }
    }

    /**
     * Adds the carried options: with {@code ofFallbacks} those that an {@code otherwise} entry takes, and without it
     * the others.
     */
    private static void addCarried(CompiledRoute route, boolean ofFallbacks, ExportedEntry options) {
        route.options().forEach((option, value) -> {
            // An exported entry inherits nothing that 'false' would have to undo.
            if (option.isAllowedOn(Holder.FALLBACK) == ofFallbacks && !value.equals(false)) {
                Object data = value instanceof CorsConfiguration cors ? CorsSettings.write(cors) : value;
                if (option == Option.HEADERS || option == Option.QUERY) {
                    data = asTyped(
                            ((List<?>) value).stream().map(String::valueOf).toList());
                }
                options.fields().put(Key.of(option), data);
            }
        });
    }
}
