package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import dev.beacon.dsl.Options;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out what refers to routes by name: {@code remove} and {@code variant}. */
final class NameReferences {

    /** More variants of variants than this can only be a circle. */
    private static final int LONGEST_CHAIN = 64;

    private final List<Entry> entries;
    private final Mistakes mistakes;
    private final Map<String, List<Integer>> positionsByName = new HashMap<>();
    private final Set<Integer> removed = new HashSet<>();

    private NameReferences(List<Entry> entries, Mistakes mistakes) {
        this.entries = entries;
        this.mistakes = mistakes;
    }

    /** The routes that are left, in order. */
    static List<Draft> resolve(List<Entry> entries, Mistakes mistakes) {
        List<Draft> drafts = new ArrayList<>(entries.size());
        entries.forEach(entry -> {
            if (entry instanceof Draft draft) {
                drafts.add(draft);
            }
        });
        return drafts.size() == entries.size() ? drafts : new NameReferences(entries, mistakes).resolve();
    }

    private List<Draft> resolve() {
        for (int i = 0; i < entries.size(); i++) {
            String name = entries.get(i).name();
            if (name != null) {
                positionsByName.computeIfAbsent(name, key -> new ArrayList<>(1)).add(i);
            }
        }
        for (int i = 0; i < entries.size(); i++) {
            int position = i;
            if (entries.get(i) instanceof Entry.Removal removal) {
                mistakes.check(removal.source(), () -> remove(removal, position));
            }
        }
        List<Draft> drafts = new ArrayList<>(entries.size());
        boolean dropped = false;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (!(entry instanceof Entry.Removal) && !removed.contains(i)) {
                Draft draft = mistakes.attempt(entry.source(), () -> draft(entry, 0));
                if (draft != null) {
                    drafts.add(draft);
                }
                dropped |= draft == null;
            }
        }
        if (dropped) {
            mistakes.routesAreMissing();
        }
        return drafts;
    }

    private void remove(Entry.Removal removal, int position) {
        List<Integer> named = find(removal.declaration().name(), removal.scope(), removal.source());
        for (int candidate : named) {
            Entry route = entries.get(candidate);
            // remove("home").get(...).withName("home") replaces a route, whichever bean comes first.
            boolean isReplacement = named.size() > 1
                    && candidate > position
                    && route.source().file().equals(removal.source().file());
            if (isReplacement) {
                continue;
            }
            if (route instanceof Draft draft && draft.isMounted()) {
                throw new Mistake(
                        "Removing the mounted route " + Texts.quote(draft.name())
                                + " would hand its method back to Spring, at its old URL and without Beacon's checks.",
                        "Remove the method's mapping annotation, or leave it to Spring on purpose with except(...).");
            }
            removed.add(candidate);
        }
    }

    /** {@code null} once the mistake is noted that its original is unknown. */
    private @Nullable Draft draft(Entry entry, int copies) {
        if (entry instanceof Draft draft) {
            return draft;
        }
        Entry.Copy copy = (Entry.Copy) entry;
        Declaration.Copy declaration = copy.declaration();
        if (copies > LONGEST_CHAIN) {
            throw new Mistake("This variant is a variant of itself.", "Name the route that it should copy.");
        }
        List<Integer> named = find(declaration.original(), copy.scope(), copy.source());
        if (named.isEmpty()) {
            return null;
        }
        int position =
                named.stream().filter(i -> !removed.contains(i)).findFirst().orElse(named.get(0));
        Draft original = draft(entries.get(position), copies + 1);
        if (original == null) {
            return null;
        }
        if (original.isMissing()) {
            throw new Mistake(
                    "This is a variant of " + Texts.quote(original.name()) + ", whose class has no such public method.",
                    "Add the method, or remove this variant.");
        }
        if (!original.scope().isWithin(copy.scope())) {
            throw new Mistake(
                    "This variant is in a scope that does not hold %s (%s), and would get none of that scope's options."
                            .formatted(Texts.quote(original.name()), original.source()),
                    "Declare it beside that route or outside all scopes, and give it its own options.");
        }
        Options options = declaration.options();
        return new Draft(
                original.scope().member(declaration.source(), options),
                copy.name(),
                Objects.requireNonNullElse(options.methods(), original.methods()),
                Flattener.withWildcard(original.path().append(declaration.suffix()), options),
                original.target());
    }

    private List<Integer> find(String name, Scope scope, Source source) {
        List<Integer> positions = scope.lookUp(name, positionsByName);
        if (positions == null) {
            mistakes.addAbsence(
                    source,
                    "No route is named " + Texts.quote(name) + ".",
                    Suggestions.didYouMean(name, positionsByName.keySet(), "Name that route with withName."));
            return List.of();
        }
        return positions;
    }
}
