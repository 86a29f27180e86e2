package dev.beacon.path.constraint;

import dev.beacon.path.constraint.Constraint.Scan;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Direct scans for the expressions that routes mostly use, which spare a request the regex engine. */
final class Scans {

    static final String INT = "-?[0-9]+";
    static final String INTS = "-?[0-9]+(,-?[0-9]+)*";
    static final String SLUG = "[a-z0-9]+(-[a-z0-9]+)*";
    static final String UUID = "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}";

    private static final Map<String, Scan> BY_HAND = Map.of(
            INT, (text, from, to, budget) -> intEnd(text, from, to) == to,
            INTS, (text, from, to, budget) -> isInts(text, from, to),
            SLUG, (text, from, to, budget) -> isSlug(text, from, to),
            UUID, (text, from, to, budget) -> isUuid(text, from, to));

    /** One character class and how often it repeats. */
    private static final Pattern RUN =
            Pattern.compile("((?:\\(\\?i\\))?(?:\\[(?:[^\\[\\]\\\\]|\\\\[^Q])++]|\\\\[dwsDWS]|\\.))"
                    + "(?:([+*])|\\{(0|[1-9]\\d*)(?:(,)([1-9]\\d*)?)?})");

    private static final Pattern WORDS = Pattern.compile("\\((?:\\?:)?([\\w|-]+)\\)|([\\w|-]+)");

    private Scans() {}

    static Scan of(String regex, Expression expression) {
        Scan engine = (text, from, to, budget) -> expression.matches(text.substring(from, to), budget);
        Matcher words = WORDS.matcher(regex);
        if (words.matches()) {
            return anyOf((words.group(1) != null ? words.group(1) : words.group(2)).split("\\|", -1));
        }
        Matcher run = RUN.matcher(regex);
        if (!expression.backtracks() && run.matches()) {
            return run(run, engine);
        }
        return BY_HAND.getOrDefault(regex, engine);
    }

    private static Scan anyOf(String[] words) {
        return (text, from, to, budget) -> {
            for (String word : words) {
                if (word.length() == to - from && text.startsWith(word, from)) {
                    return true;
                }
            }
            return false;
        };
    }

    private static Scan run(Matcher run, Scan engine) {
        // Ask the regex engine about each ASCII character, so that the scan accepts exactly what the engine would.
        Expression oneCharacter = Expression.compile(run.group(1));
        boolean[] allowed = new boolean[128];
        for (char c = 0; c < allowed.length; c++) {
            allowed[c] = oneCharacter.matches(String.valueOf(c), new StepBudget());
        }
        boolean counted = run.group(3) != null;
        int least = counted ? Integer.parseInt(run.group(3)) : run.group(2).equals("+") ? 1 : 0;
        int most = run.group(5) != null
                ? Integer.parseInt(run.group(5))
                : counted && run.group(4) == null ? least : Integer.MAX_VALUE;
        return (text, from, to, budget) -> {
            for (int i = from; i < to; i++) {
                char c = text.charAt(i);
                if (c >= allowed.length) {
                    return engine.matches(text, from, to, budget);
                }
                if (!allowed[c]) {
                    return false;
                }
            }
            return to - from >= least && to - from <= most;
        };
    }

    /** Where the integer that starts at {@code from} ends, or -1 if there is none. */
    private static int intEnd(String text, int from, int to) {
        int digits = from < to && text.charAt(from) == '-' ? from + 1 : from;
        int end = digits;
        while (end < to && isDigit(text.charAt(end))) {
            end++;
        }
        return end > digits ? end : -1;
    }

    private static boolean isInts(String text, int from, int to) {
        int end = intEnd(text, from, to);
        while (end >= 0 && end < to && text.charAt(end) == ',') {
            end = intEnd(text, end + 1, to);
        }
        return end == to;
    }

    private static boolean isSlug(String text, int from, int to) {
        char previous = '-';
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (!(c == '-' ? previous != '-' : isDigit(c) || (c >= 'a' && c <= 'z'))) {
                return false;
            }
            previous = c;
        }
        return previous != '-';
    }

    private static boolean isUuid(String text, int from, int to) {
        if (to - from != 36) {
            return false;
        }
        for (int i = 0; i < 36; i++) {
            char c = text.charAt(from + i);
            boolean hyphen = i == 8 || i == 13 || i == 18 || i == 23;
            if (!(hyphen ? c == '-' : HexFormat.isHexDigit(c))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
