package dev.beacon.compile;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads declared HTTP methods. */
final class HttpMethods {

    /** RFC 9110's token, less the marks that are far more likely a list or a pattern. */
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'+.^_`~-]+");

    private final Map<String, Set<String>> singles = new HashMap<>();
    private final Map<List<String>, Set<String>> several = new HashMap<>();

    /** The methods in upper case; empty for every method. */
    Set<String> of(List<String> declared) {
        return declared.size() == 1
                ? singles.computeIfAbsent(declared.get(0), method -> read(List.of(method)))
                : several.computeIfAbsent(declared, HttpMethods::read);
    }

    private static Set<String> read(List<String> declared) {
        if (declared.isEmpty()) {
            throw new Mistake("This route has no HTTP method.", "Name at least one, or use any(...).");
        }
        Set<String> methods = new LinkedHashSet<>();
        for (String method : declared) {
            if (!method.equals("*") && !TOKEN.matcher(method).matches()) {
                throw new Mistake(
                        Texts.quote(method) + " is no HTTP method.",
                        "Give each method by itself, as in List.of(\"GET\", \"POST\").");
            }
            methods.add(method.toUpperCase(Locale.ROOT));
        }
        return methods.contains("*") ? Set.of() : Collections.unmodifiableSet(methods);
    }
}
