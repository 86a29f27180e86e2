package dev.beacon.yaml.export;

import dev.beacon.dsl.Option;
import dev.beacon.dsl.Option.Holder;
import dev.beacon.middleware.Chain;
import dev.beacon.middleware.FlatChain;
import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.constraint.Constraint;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.yaml.CorsSettings;
import dev.beacon.yaml.Key;
import dev.beacon.yaml.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.cors.CorsConfiguration;

/** Writes what a compiled route inherited or was given as options of its own. */
final class OptionWriter {

    private static final String AUTH = "auth";

    /** What the middleware {@code role} compiles to. */
    private static final Pattern ROLES = Pattern.compile("has(?:Any)?Role\\('(.+)'\\)");

    private final Map<String, String> types = new TreeMap<>();
    private final Map<String, List<String>> middleware = new TreeMap<>();

    /** The sections that define the types and middleware that the entries have used. */
    Map<Key, Object> definitions() {
        Map<Key, Object> sections = new LinkedHashMap<>();
        putUnlessEmpty(sections, Key.TYPES, types);
        putUnlessEmpty(sections, Key.MIDDLEWARE, middleware);
        return sections;
    }

    /** The options that a fallback gets only from its scope, such as constraints, defaults, HTTPS and CORS. */
    void addRouteOptions(CompiledRoute route, Map<Key, Object> options) {
        RoutePattern pattern = route.pattern();
        noteTypes(pattern);
        Map<String, Object> where = new LinkedHashMap<>();
        Map<String, Object> defaults = new LinkedHashMap<>();
        for (Parameter parameter : pattern.parameters()) {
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
        putUnlessEmpty(options, Key.of(Option.WHERE), where);
        putUnlessEmpty(options, Key.of(Option.DEFAULTS), defaults);
        addCarried(route, false, options);
    }

    /** Middleware, auth and attributes. An entry holds one check, so each earlier one gets a scope of {@code entry}. */
    void addHandlerOptions(CompiledRoute route, Map<Key, Object> options, ExportedEntry entry) {
        FlatChain chain = textOf(route.chain());
        List<Object> checks = chain.auth().stream().map(OptionWriter::check).toList();
        for (int i = 0; i < checks.size() - 1; i++) {
            entry.enclose(Map.of(Key.AUTH, checks.get(i)));
        }
        if (!checks.isEmpty()) {
            options.put(Key.AUTH, checks.get(checks.size() - 1));
        }
        if (route.isPublic()) {
            options.put(Key.of(Option.WITHOUT_AUTH), true);
        }
        if (!chain.middleware().isEmpty()) {
            options.put(Key.MIDDLEWARE, chain.middleware());
        }
        addCarried(route, true, options);
    }

    /** The whole chain of a {@code when}, which takes no {@code auth} and so gives its checks as middleware. */
    List<String> asMiddleware(Chain chain) {
        FlatChain flat = textOf(chain);
        List<String> names = new ArrayList<>(flat.middleware());
        int gate = Math.max(0, names.indexOf(AUTH));
        names.remove(AUTH);
        names.addAll(gate, flat.auth().stream().map(OptionWriter::middlewareFor).toList());
        return names;
    }

    private static String middlewareFor(String check) {
        Matcher roles = ROLES.matcher(check);
        if (roles.matches()) {
            return "role:" + roles.group(1).replace("', '", ",").replace("''", "'");
        }
        return switch (check) {
            case FlatChain.SIGNED_IN -> AUTH;
            case "isAnonymous()" -> "guest";
            default ->
                throw new Mistake("no middleware stands for its check " + Texts.quote(check) + ".", "Keep it in Java.");
        };
    }

    /** The chain as text, whose named middleware the file will define. */
    private FlatChain textOf(Chain chain) {
        FlatChain flat = chain.flat();
        if (flat == null) {
            throw new Mistake(
                    "it has middleware or a check that only Java can give.",
                    "Give middleware by a bean's name, and a check as an expression or as 'Class::method'.");
        }
        middleware.putAll(flat.definitions());
        return flat;
    }

    private static Object check(String text) {
        if (text.equals(FlatChain.SIGNED_IN)) {
            return true;
        }
        // In YAML these words alone are no expressions.
        return Values.isFlag(text) ? "(" + text + ")" : text;
    }

    void noteTypes(RoutePattern pattern) {
        for (Parameter parameter : pattern.parameters()) {
            Constraint constraint = parameter.constraint();
            if (constraint != null && constraint.definedType() != null) {
                types.put(constraint.text(), constraint.definedType());
            }
        }
    }

    /** Adds those of the route's {@link Option}s that a fallback can be given itself, or else the others. */
    private static void addCarried(CompiledRoute route, boolean ofFallbacks, Map<Key, Object> options) {
        route.options().forEach((option, value) -> {
            // An exported entry inherits nothing that 'false' would have to undo.
            if (option.isAllowedOn(Holder.FALLBACK) == ofFallbacks && !value.equals(false)) {
                options.put(Key.of(option), value instanceof CorsConfiguration cors ? CorsSettings.write(cors) : value);
            }
        });
    }

    private static void putUnlessEmpty(Map<Key, Object> options, Key key, Map<String, ?> map) {
        if (!map.isEmpty()) {
            options.put(key, map);
        }
    }
}
