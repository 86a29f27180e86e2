package dev.beacon.dsl;

import dev.beacon.Source;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Which of a class's actions become routes, and the options of single ones. */
public final class ActionChoice {

    /** The options of one action, and where they were given. */
    public record Own(Source source, Options options) {}

    final Set<String> only = new LinkedHashSet<>();
    final Set<String> except = new LinkedHashSet<>();
    final Map<String, Own> own = new LinkedHashMap<>();

    ActionChoice() {}

    /** Empty where {@code only} was not called. */
    public Set<String> only() {
        return only;
    }

    public Set<String> except() {
        return except;
    }

    public Map<String, Own> own() {
        return own;
    }
}
