package dev.beacon.path.constraint;

import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types of one compilation, and the parser of its constraints. Not thread-safe. */
public final class Constraints {

    private static final Map<String, String> BUILT_IN = Map.of(
            "int", Scans.INT,
            "number", "[0-9]+",
            "ints", Scans.INTS,
            "alpha", "[A-Za-z]+",
            "alnum", "[A-Za-z0-9]+",
            "slug", Scans.SLUG,
            "uuid", Scans.UUID,
            "segment", Constraint.ANYTHING);

    /** What other routers call the built-in types. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "integer", "int",
            "long", "int",
            "digits", "number",
            "numeric", "number",
            "alphanumeric", "alnum",
            "guid", "uuid",
            "str", "segment",
            "string", "segment");

    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_-]*");

    /** A word with stray marks around it, from a typo or another router's syntax: {@code int.} or {@code <int>}. */
    private static final Pattern STRAY_MARKS =
            Pattern.compile("%1$s(%2$s)[*+]?%1$s".formatted("[\\s\\p{Z}\\p{Cf}\\p{Pi}\\p{Pf}.,;:!<>{}'\"`]*+", WORD));

    private static final Pattern DELIMITED = Pattern.compile("(?s)([/#~])(.+)\\1([a-zA-Z]*)");
    private static final Pattern SPANNING = Pattern.compile("(?:\\(\\?[a-z]+\\))?(?:\\.\\*\\??|\\(\\.\\*\\??\\))");

    /**
     * Finds quantifiers such as {@code +?}. It also matches escapes, classes and the starts of groups, so that the
     * signs in {@code \+}, {@code [*]} or {@code (?:} are skipped.
     */
    private static final Pattern REPEAT = Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\x\\{|\\\\.|\\(\\?"
            + "|\\[\\^?]?(?:\\[:\\w+:]|\\\\.|[^]])*+]|([*+?]|\\{\\d+,\\d*})([?+]?)|\\{\\d+}\\??");

    private final Map<String, String> types = new TreeMap<>(BUILT_IN);
    private final Map<String, Constraint> parsed = new HashMap<>();
    private final Map<Constraint, Constraint> caseless = new HashMap<>();

    /** Adds a type. Define all of them before parsing the constraints that use them. */
    public void defineType(String name, String regex) {
        if (!WORD.matcher(name).matches()) {
            throw new Mistake(
                    Texts.quote(name) + " cannot be the name of a type.",
                    "Start it with a letter, and go on with letters, digits, '_' or '-'.");
        }
        String resolved = parse(regex).regex();
        String earlier = types.putIfAbsent(name, resolved);
        if (earlier != null && !earlier.equals(resolved)) {
            throw new Mistake(
                    "The type %s is already %s as %s."
                            .formatted(
                                    Texts.quote(name),
                                    BUILT_IN.containsKey(name) ? "built in" : "defined",
                                    Texts.quote(earlier)),
                    "Give the new type another name.");
        }
        parsed.remove(name);
    }

    /** Reads a type's name or a regular expression, the latter with or without PHP's delimiters and flags. */
    public Constraint parse(String typeOrRegex) {
        return parsed.computeIfAbsent(typeOrRegex, text -> {
            String type = types.get(text);
            return type == null ? compile(text) : new Constraint(text, BUILT_IN.containsKey(text) ? null : type, type);
        });
    }

    /** The same constraint for a host label, which arrives in lower case. */
    public Constraint ignoringCase(Constraint constraint) {
        if (BUILT_IN.containsValue(constraint.regex())) {
            return constraint;
        }
        return caseless.computeIfAbsent(
                constraint, exact -> new Constraint(exact.text(), exact.definedType(), "(?i)" + exact.regex()));
    }

    private Constraint compile(String text) {
        refuseMisspeltType(text);
        Matcher delimited = DELIMITED.matcher(text);
        boolean php = delimited.matches();
        String flags = php ? flags(text, delimited.start(3)) : "";
        String written = php ? delimited.group(2) : text;
        String body = withoutAnchors(written);
        if (body.isBlank()) {
            throw new Mistake(
                    "The constraint " + Texts.quote(text) + " is empty.",
                    "Give a regular expression or one of the types " + Texts.quoteAll(types.keySet()) + ".");
        }
        if (SPANNING.matcher(body).matches()) {
            throw new Mistake(
                    "A constraint cannot make a parameter span segments, as '.*' does in other routers.",
                    text,
                    text.indexOf(".*"),
                    "Write the parameter as a wildcard, such as '*path', or drop the constraint to take one segment.");
        }
        String regex = flags + (php && delimited.group(3).contains("U") ? ungreedy(body) : body);
        try {
            Constraint constraint = new Constraint(text, null, regex);
            // An empty group in front keeps the expression from being taken for a type or for delimited text.
            return readsAsItself(constraint.regex()) ? constraint : new Constraint(text, null, "(?:)" + regex);
        } catch (Mistake mistake) {
            int offset = (php ? 1 : 0) + (written.startsWith("^") ? 1 : 0) - flags.length();
            throw mistake.within(text, offset);
        }
    }

    private boolean readsAsItself(String regex) {
        return similarType(regex) == null
                && !isOptionalType(regex)
                && !isUnionOfTypes(regex)
                && !DELIMITED.matcher(regex).matches()
                && withoutAnchors(regex).equals(regex);
    }

    private void refuseMisspeltType(String text) {
        if (isOptionalType(text)) {
            throw new Mistake(
                    "A '?' after a type does not make the parameter optional.",
                    text,
                    text.length() - 1,
                    "Put it after the name, as in '{id?:" + text.substring(0, text.length() - 1) + "}'.");
        }
        String type = similarType(text);
        if (type != null) {
            throw new Mistake(
                    "There is no type named " + Texts.quote(text) + ".",
                    text,
                    0,
                    "Did you mean %s? To %s, write %s."
                            .formatted(
                                    Texts.quote(type),
                                    WORD.matcher(text).matches()
                                            ? "accept only that very word"
                                            : "use it as a regular expression",
                                    Texts.quote("(" + text + ")")));
        }
        if (isUnionOfTypes(text)) {
            throw new Mistake(
                    "Types cannot be joined with '|'.",
                    text,
                    text.indexOf('|'),
                    "Declare a route for each type. To accept only those very words, write '(" + text + ")'.");
        }
    }

    private boolean isOptionalType(String text) {
        return text.endsWith("?") && types.containsKey(text.substring(0, text.length() - 1));
    }

    private boolean isUnionOfTypes(String text) {
        return text.contains("|")
                && Stream.of(text.split("\\|", -1)).map(String::strip).allMatch(types::containsKey);
    }

    private @Nullable String similarType(String text) {
        Matcher marked = STRAY_MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC));
        if (!marked.matches()) {
            return null;
        }
        String word = marked.group(1).toLowerCase(Locale.ROOT);
        // Allow one typo. Stray marks around the word, as in <int>, count as that typo.
        int slips = marked.group(1).equals(marked.group()) ? 1 : 0;
        return types.keySet().stream()
                .filter(type -> Math.abs(type.length() - word.length()) <= slips && distance(word, type) <= slips)
                .min(Comparator.comparingInt(type -> distance(word, type)))
                .orElse(SYNONYMS.get(word));
    }

    private static int distance(String word, String type) {
        return Suggestions.distance(word, type.toLowerCase(Locale.ROOT));
    }

    private static String flags(String text, int from) {
        StringBuilder flags = new StringBuilder();
        for (int i = from; i < text.length(); i++) {
            switch (text.charAt(i)) {
                case 'i', 'x' -> flags.append(text.charAt(i));
                // A value is always Unicode, and always matched as a whole. For U, see ungreedy.
                case 'u', 's', 'm', 'A', 'D', 'U' -> {}
                default ->
                    throw new Mistake(
                            "A regular expression has no flag " + Texts.quote(text.charAt(i)) + ".",
                            text,
                            i,
                            "Use 'i' to ignore letter case, or drop the flag.");
            }
        }
        return flags.isEmpty() ? "" : "(?" + flags + ")";
    }

    /** PHP's flag {@code U} swaps greedy and lazy repeats. Java has no such flag: its {@code (?U)} means Unicode. */
    private static String ungreedy(String regex) {
        return REPEAT.matcher(regex).replaceAll(found -> {
            if (found.group(1) == null || found.group(2).equals("+")) {
                return "$0";
            }
            return found.group(2).isEmpty() ? "$1?" : "$1";
        });
    }

    /** Drops a leading {@code ^} and a final {@code $}, which are redundant because the whole text must match. */
    public static String withoutAnchors(String regex) {
        String rest = regex.startsWith("^") ? regex.substring(1) : regex;
        boolean anchored = rest.endsWith("$") && !rest.endsWith("\\$") && !rest.contains("\\Q");
        return anchored ? rest.substring(0, rest.length() - 1) : rest;
    }
}
