package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.declare.Declaration.GlobalPattern;
import dev.beacon.declare.Declaration.NamedType;
import dev.beacon.path.Parameter;
import dev.beacon.path.PathForm;
import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.ParameterRule;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses paths under the constraints and defaults of their scopes. */
final class Patterns {

    /** Each optional part doubles a path's forms, so without these limits a small file could fill the heap. */
    private static final int MAX_ADDED_FORMS = 100_000;

    private static final int MAX_ADDED_SEGMENTS = 1_000_000;

    private final Constraints constraints = new Constraints();
    private final PatternParser parser = new PatternParser(constraints);
    private final Map<String, Constraint> global = new HashMap<>();
    private final Mistakes mistakes;

    /** By parent scope, domain and path. The key is a list, since a record's hashCode is slow until the JVM is warm. */
    private final Map<List<?>, RoutePattern> shared = new HashMap<>();

    private int addedForms;
    private int addedSegments;

    private record Beneath(PathText firstPath, Set<String> parameters) {}

    /** The scopes whose options name parameters, and what was declared beneath each. */
    private final Map<Scope, Beneath> constrained = new LinkedHashMap<>();

    /**
     * The scopes around a path that could not be parsed. Not all of their parameters are known.
     */
    private final Set<Scope> unsure = new HashSet<>();

    Patterns(Definitions definitions, Mistakes mistakes) {
        this.mistakes = mistakes;
        for (NamedType type : definitions.unique(NamedType.class, "type", NamedType::name, NamedType::regex)) {
            mistakes.check(type.source(), () -> constraints.defineType(type.name(), type.regex()));
        }
        for (GlobalPattern pattern :
                definitions.unique(GlobalPattern.class, "pattern", GlobalPattern::name, GlobalPattern::constraint)) {
            mistakes.check(pattern.source(), () -> global.put(pattern.name(), constraints.parse(pattern.constraint())));
        }
    }

    /** The pattern of something in {@code scope}, or {@code null} once its mistake is noted. */
    @Nullable
    RoutePattern parse(Scope scope, Source source, PathText path) {
        RoutePattern pattern = null;
        try {
            pattern = parseOrReuse(scope, path);
        } catch (Mistake mistake) {
            if (!blameAddress(scope)) {
                mistakes.add(source, mistake);
            }
        }
        if (pattern != null && !hasRoomFor(pattern)) {
            mistakes.add(source, tooManyForms());
            mistakes.throwIfAny();
        }
        for (Scope outer = scope; outer != null; outer = outer.parent()) {
            if (outer.options().namesParameters()) {
                Beneath beneath = constrained.computeIfAbsent(outer, key -> new Beneath(path, new HashSet<>()));
                if (pattern == null) {
                    unsure.add(outer);
                } else {
                    pattern.parameters()
                            .forEach(parameter -> beneath.parameters().add(parameter.name()));
                }
            }
        }
        return pattern;
    }

    /** Counts the forms that the pattern's optional parts add to the table. */
    private boolean hasRoomFor(RoutePattern pattern) {
        List<PathForm> forms = pattern.forms();
        for (int i = 1; i < forms.size(); i++) {
            addedForms++;
            addedSegments += forms.get(i).segments().size();
        }
        return forms.size() == 1 || (addedForms <= MAX_ADDED_FORMS && addedSegments <= MAX_ADDED_SEGMENTS);
    }

    private Mistake tooManyForms() {
        String excess = addedForms > MAX_ADDED_FORMS ? MAX_ADDED_FORMS + " forms" : MAX_ADDED_SEGMENTS + " segments";
        return new Mistake(
                "With this path, optional parts add more than " + excess + " to the paths of all routes.",
                "Each optional part doubles a path's forms. Nest parts that depend on each other, as in"
                        + " '(/:year(/:month))', or move some to the query.");
    }

    /** {@code get("/a")} often stands beside {@code post("/a")}, which can then share its pattern. */
    private RoutePattern parseOrReuse(Scope scope, PathText path) {
        boolean plain = path.regex() == null
                && scope.options().map(Option.WHERE).isEmpty()
                && scope.options().map(Option.DEFAULTS).isEmpty();
        String domain = scope.address().domain();
        Supplier<RoutePattern> parse =
                () -> parser.parse(domain, path, name -> rule(scope, name), scope.merged(Option.DEFAULTS));
        return plain
                ? shared.computeIfAbsent(Arrays.asList(scope.parent(), domain, path.plain()), key -> parse.get())
                : parse.get();
    }

    /** Whether the mistake is in a scope's prefix or domain. It is then reported there, and not at each route beneath. */
    private boolean blameAddress(Scope scope) {
        Scope parent = scope.parent();
        Address address = scope.address();
        return (parent != null && blameAddress(parent))
                || !mistakes.check(scope.source(), () -> parser.parse(address.domain(), address.base()));
    }

    /** A pattern with only its inline constraints: a redirect's target, or the path of a {@code when}. */
    RoutePattern parseUnconstrained(@Nullable String domain, PathText path) {
        RoutePattern pattern = parser.parse(domain, path);
        if (!hasRoomFor(pattern)) {
            throw tooManyForms();
        }
        return pattern;
    }

    /** The patterns of every path that lies in a scope. */
    List<RoutePattern> below(Scope scope) {
        Address address = scope.address();
        List<PathText> prefixes = new ArrayList<>();
        mistakes.check(scope.source(), () -> {
            prefixes.add(address.base().join(address.prefix()));
            if (!address.prefix().isEmpty() && !address.prefix().endsWith("/")) {
                prefixes.add(address.base().join(address.prefix() + "{_rest}"));
            }
        });
        List<RoutePattern> patterns = new ArrayList<>();
        for (PathText prefix : prefixes) {
            RoutePattern pattern = parse(scope, scope.source(), prefix);
            if (pattern != null && pattern.parameters().stream().noneMatch(Parameter::wildcard)) {
                pattern = parse(scope, scope.source(), prefix.join("**"));
            }
            if (pattern == null) {
                break;
            }
            patterns.add(pattern);
        }
        return patterns;
    }

    /** The constraint of the innermost {@code withWhere}, or else the global one. The parser adds plain defaults. */
    private ParameterRule rule(Scope innermost, String name) {
        Scope giver = innermost.giving(Option.WHERE, name);
        if (giver == null) {
            return new ParameterRule(global.get(name), null, false);
        }
        Options.Where where =
                Objects.requireNonNull(giver.options().map(Option.WHERE).get(name));
        // A bad constraint is reported where it was given, not at each route beneath.
        Constraint constraint = mistakes.attempt(giver.source(), () -> constraints.parse(where.constraint()));
        Scope defaulter = innermost.giving(Option.DEFAULTS, name);
        boolean hasNearerDefault = defaulter != null && defaulter.isWithin(giver);
        return new ParameterRule(
                constraint, hasNearerDefault ? null : where.fallback(), constraint != null && where.fallback() != null);
    }

    /**
     * The parameter names in these options, keyed by the words that start a message about each option.
     */
    private static Map<String, Collection<String>> namedParameters(Options options) {

        Map<String, Collection<String>> named = new LinkedHashMap<>();
        named.put("The constraint on", options.map(Option.WHERE).keySet());

        named.put("The URL default", options.list(Option.URL_DEFAULTS));
        named.put("The locale", Stream.ofNullable(options.get(Option.LOCALE)).toList());

        return named;
    }

    /** Reports each option that names a parameter and had no effect, once all paths are parsed. */
    void checkNamesAreUsed() {
        constrained.keySet().forEach(scope -> {
            namedParameters(scope.options())
                    .forEach(
                            (option, names) -> names.forEach(name -> checkIsUsed(option, name, scope, scope.source())));
            scope.options()
                    .map(Option.BINDINGS)
                    .forEach((name, binding) -> checkIsUsed("The binding of", name, scope, binding.source()));
            scope.options().map(Option.WHERE).forEach((name, where) -> checkHasOneDefault(name, where, scope));
        });
    }

    /** Whether this scope, or one around it, binds a parameter that none of its routes has. Ask once all are parsed. */
    boolean hasUnusedBinding(@Nullable Scope scope) {
        return scope != null
                && (scope.options().map(Option.BINDINGS).keySet().stream().anyMatch(name -> isUnused(name, scope))
                        || hasUnusedBinding(scope.parent()));
    }

    private boolean isUnused(String name, Scope scope) {
        Beneath beneath = constrained.get(scope);
        return beneath != null
                && !unsure.contains(scope)
                && !beneath.parameters().contains(name);
    }

    private void checkIsUsed(String option, String name, Scope scope, Source source) {
        if (isUnused(name, scope)) {
            Beneath beneath = Objects.requireNonNull(constrained.get(scope));
            Mistake unused = new Mistake(
                    "%s %s has no effect: no route here, such as %s, has that parameter."
                            .formatted(option, Texts.quote(name), beneath.firstPath()),
                    "Add :" + name + " to a path, or remove it.");
            mistakes.addAbsence(source, unused.suggesting(name, beneath::parameters));
        }
    }

    private void checkHasOneDefault(String name, Options.Where where, Scope scope) {
        if (where.fallback() != null && scope.options().map(Option.DEFAULTS).containsKey(name)) {
            mistakes.add(
                    scope.source(),
                    Texts.quote(name) + " has two defaults, one with its constraint and one without.",
                    "Keep the first to replace invalid values too, or the second to refuse them.");
        }
    }
}
