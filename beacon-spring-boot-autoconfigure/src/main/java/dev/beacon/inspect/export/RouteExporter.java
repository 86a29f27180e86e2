package dev.beacon.inspect.export;

import dev.beacon.RouteMistake;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Key;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.Target;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes a table as one route file that loads to the same routes. Each entry stands alone, with all that it inherited.
 * One that cannot be written whole is left out and reported, so no route is ever written without its guard.
 */
public final class RouteExporter {

    /**
     * A table as one route file.
     *
     * @param leftOut what the file lacks, and why
     */
    public record Export(String yaml, List<RouteMistake> leftOut) {}

    private final EntryWriter writer = new EntryWriter();
    private final List<RouteMistake> leftOut = new ArrayList<>();

    /** Each {@code when} that cannot be written, with the reason. Any middleware may be a guard. */
    private final Map<When, Mistake> lostWhens = new LinkedHashMap<>();

    private RouteExporter() {}

    public static Export export(RouteTable table) {
        return new RouteExporter().write(table);
    }

    private Export write(RouteTable table) {
        List<Object> whens = whens(table.whens());
        List<Object> entries = new ArrayList<>(routes(table.routes()));
        entries.addAll(fallbacks(table.fallbacks()));
        entries.addAll(whens);
        Map<String, Object> file = new LinkedHashMap<>();
        writer.definitions().forEach((key, section) -> file.put(key.toString(), YamlWriter.prepare(section)));
        file.put(Key.ROUTES.toString(), entries);
        return new Export(YamlWriter.write(file), List.copyOf(leftOut));
    }

    private List<Object> whens(List<When> whens) {
        List<Object> entries = new ArrayList<>();
        for (When when : whens) {
            try {
                entries.add(writer.when(when).prepared());
            } catch (Mistake mistake) {
                lostWhens.put(when, mistake);
                report(when.source(), "The 'when' for " + when.pattern(), mistake);
            }
        }
        return entries;
    }

    private Collection<Object> routes(List<CompiledRoute> routes) {
        Map<List<CompiledRoute>, Object> entries = new LinkedHashMap<>();
        for (List<CompiledRoute> declared : byDeclaration(routes)) {
            CompiledRoute first = declared.get(0);
            try {
                declared.forEach(this::refuseLostWhens);
                ExportedEntry entry = first.handler().isMounted() ? writer.mounted(declared) : writer.route(first);
                entries.put(declared, entry.prepared());
            } catch (Mistake mistake) {
                declared.forEach(route -> report(route, mistake));
            }
        }
        dropRedirectsToNothing(routes, entries);
        return entries.values();
    }

    /**
     * Groups the routes by entry. Each has its own, except that the paths of one mounted method or package share one.
     */
    private static Collection<List<CompiledRoute>> byDeclaration(List<CompiledRoute> routes) {
        List<List<CompiledRoute>> declarations = new ArrayList<>();
        CompiledRoute previous = null;
        for (CompiledRoute route : routes) {
            if (previous == null || !areOfOneMount(route, previous)) {
                declarations.add(new ArrayList<>(1));
            }
            declarations.get(declarations.size() - 1).add(route);
            previous = route;
        }
        return declarations;
    }

    private static boolean areOfOneMount(CompiledRoute one, CompiledRoute other) {
        return one.handler() instanceof MountedHandler first
                && other.handler() instanceof MountedHandler second
                && Objects.equals(first.packageName(), second.packageName())
                && (first.packageName() != null || first.method().equals(second.method()))
                && one.getSource().equals(other.getSource());
    }

    private void dropRedirectsToNothing(List<CompiledRoute> routes, Map<List<CompiledRoute>, Object> entries) {
        Set<String> lostNames = routes.stream()
                .map(CompiledRoute::getName)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(HashSet::new));
        entries.keySet().forEach(declared -> declared.forEach(route -> lostNames.remove(route.getName())));
        boolean dropped = entries.keySet().removeIf(declared -> {
            if (declared.get(0).target() instanceof Target.Redirection redirect
                    && lostNames.contains(redirect.qualified())) {
                String problem = "it redirects to " + Texts.quote(redirect.qualified()) + ", which is left out.";
                report(declared.get(0), new Mistake(problem, "Mend that route, or redirect to its path."));
                return true;
            }
            return false;
        });
        if (dropped) {
            dropRedirectsToNothing(routes, entries);
        }
    }

    private List<Object> fallbacks(List<Fallback> fallbacks) {
        Map<Fallback, ExportedEntry> entries = new LinkedHashMap<>();
        for (Fallback fallback : fallbacks) {
            try {
                refuseLostWhens(fallback.route());
                ExportedEntry entry = writer.fallback(fallback);
                // Throws if YAML cannot say it. The result is not used, since FallbackRanks may still add scopes.
                entry.prepared();
                entries.put(fallback, entry);
            } catch (Mistake mistake) {
                report(fallback.route().getSource(), "The 'otherwise' for " + fallback.prefix(), mistake);
            }
        }
        FallbackRanks.keep(entries);
        return entries.values().stream().map(ExportedEntry::prepared).toList();
    }

    private void refuseLostWhens(CompiledRoute route) {
        lostWhens.forEach((when, mistake) -> {
            if (when.pattern().mayOverlap(route.pattern())) {
                throw new Mistake("the 'when' for " + when.pattern() + " may guard it.", mistake.remedy());
            }
        });
    }

    private void report(CompiledRoute route, Mistake mistake) {
        String warning = route.handler().isMounted()
                ? " Unless it is mounted, Spring serves the method at its old URL, without Beacon's checks."
                : "";
        report(route.getSource(), route.toString(), new Mistake(mistake.problem(), mistake.remedy() + warning));
    }

    private void report(Source source, String subject, Mistake mistake) {
        leftOut.add(new RouteMistake(source, subject + " is left out: " + mistake.problem(), mistake.remedy()));
    }
}
