package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Options;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.pattern.PathText;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Walks the tree of declarations, and lists what it holds, each with its scope. */
final class Flattener {

    private static final Log logger = LogFactory.getLog(Flattener.class);

    record Scoped<D extends Declaration>(Scope scope, D declaration) {}

    final List<Entry> entries = new ArrayList<>();
    final List<Scoped<Declaration.Otherwise>> fallbacks = new ArrayList<>();
    final List<Scoped<Declaration.Conditional>> whens = new ArrayList<>();

    /** The scopes of {@code controller} and {@code actions}, below which an unknown path is an error of its own. */
    final List<Scope> controllers = new ArrayList<>();

    private final ClassRoutes classRoutes;
    private final Mistakes mistakes;

    Flattener(HandlerResolver handlers, Mistakes mistakes) {
        this.classRoutes = new ClassRoutes(handlers, mistakes);
        this.mistakes = mistakes;
    }

    void flatten(List<Declaration> declarations, List<Declaration.Globals> allGlobals) {
        Scope scope = Scope.outermost();
        Map<String, Declaration.Globals> givers = new HashMap<>();
        for (Declaration.Globals globals : allGlobals) {
            checkAgreement(globals, givers);
            scope = enterGlobals(scope, globals);
        }
        walk(declarations, scope);
        allGlobals.forEach(globals -> warnOfIdleName(globals.source(), globals.options(), entries));
    }

    /** All calls of {@code globals()} are one scope, so none of them overrides another. */
    private void checkAgreement(Declaration.Globals globals, Map<String, Declaration.Globals> givers) {
        globals.options().singleValued().forEach((option, value) -> {
            Declaration.Globals earlier = givers.putIfAbsent(option, globals);
            if (earlier != null
                    && !value.equals(earlier.options().singleValued().get(option))) {
                mistakes.add(
                        globals.source(),
                        "globals() already has another %s, at %s.".formatted(option, earlier.source()),
                        "Keep one, or put this one on a group.");
            }
        });
    }

    private Scope enterGlobals(Scope outer, Declaration.Globals globals) {
        if (globals.options().removesFromChain()) {
            mistakes.add(
                    globals.source(),
                    "globals() inherits nothing, so there is no middleware or auth to remove from it.",
                    "Put withoutMiddleware, withoutAnyMiddleware or withoutAuth on a group or a route.");
        }
        return outer.group(globals.source(), globals.options(), outer.address());
    }

    private void walk(List<Declaration> declarations, Scope scope) {
        declarations.forEach(declaration -> {
            if (!mistakes.check(declaration.source(), () -> add(declaration, scope)) && hasHandlers(declaration)) {
                mistakes.routesAreMissing();
            }
        });
    }

    private void add(Declaration declaration, Scope scope) {
        if (declaration instanceof Declaration.Single route) {
            entries.add(draft(route, scope));
        } else if (declaration instanceof Declaration.Group group) {
            addGroup(group, scope);
        } else if (declaration instanceof Declaration.Controller controller) {
            addController(controller, scope);
        } else if (declaration instanceof Declaration.Copy copy) {
            entries.add(new Entry.Copy(scope, copy));
        } else if (declaration instanceof Declaration.Removal removal) {
            entries.add(new Entry.Removal(scope, removal));
        } else if (declaration instanceof Declaration.Otherwise fallback) {
            fallbacks.add(new Scoped<>(scope.member(fallback.source(), fallback.options()), fallback));
        } else if (declaration instanceof Declaration.Conditional when) {
            whens.add(new Scoped<>(scope, when));
        }
    }

    private static Draft draft(Declaration.Single route, Scope scope) {
        Options options = route.options();
        return new Draft(
                scope.member(route.source(), options),
                scope.qualify(options.name()),
                Objects.requireNonNullElse(options.methods(), route.methods()),
                withWildcard(scope.address().of(route.path()), options),
                route.target());
    }

    static PathText withWildcard(PathText path, Options options) {
        return options.wildcard() == null ? path : path.join("{*" + options.wildcard() + "}");
    }

    private void addGroup(Declaration.Group group, Scope outer) {
        if (!group.options().isEmpty() && !hasHandlers(group)) {
            mistakes.addAbsence(
                    group.source(),
                    "This scope has options but no routes, so they would reach nothing.",
                    "Declare the routes in its body, on the body's own argument, or remove the scope.");
        }
        Address address = outer.address().enter(group.kind(), group.text());
        int before = entries.size();
        walk(group.children(), outer.group(group.source(), group.options(), address));
        warnOfIdleName(group.source(), group.options(), entries.subList(before, entries.size()));
    }

    /** It is no mistake, since the named routes may be another profile's. */
    private void warnOfIdleName(Source source, Options scope, List<Entry> inside) {
        String name = scope.name();
        if (name != null && mistakes.isEmpty() && inside.stream().noneMatch(Flattener::mayUseNamePrefix)) {
            logger.warn(Texts.printable(
                    "%s: A scope's name is only a prefix for the names inside it, and no route here has one, so %s names nothing. Name the routes, or remove it."
                            .formatted(source, Texts.quote(name))));
        }
    }

    /** A variant, a removal and a redirect look their route up under the prefix. */
    private static boolean mayUseNamePrefix(Entry entry) {
        return !(entry instanceof Draft draft)
                || draft.name() != null
                || draft.target() instanceof Declaration.Redirect;
    }

    private static boolean hasHandlers(Declaration declaration) {
        if (declaration instanceof Declaration.Group group) {
            return group.children().stream().anyMatch(Flattener::hasHandlers);
        }
        return !(declaration instanceof Declaration.Conditional || declaration instanceof Declaration.Removal);
    }

    private void addController(Declaration.Controller controller, Scope outer) {
        Address address = outer.address().below(controller.path());
        Scope scope = outer.member(controller.source(), controller.options(), address);
        entries.addAll(classRoutes.of(controller, scope));
        if (controller.kind().isByMethodName()) {
            controllers.add(scope);
        }
    }
}
