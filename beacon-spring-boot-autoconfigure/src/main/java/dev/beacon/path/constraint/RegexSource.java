package dev.beacon.path.constraint;

import dev.beacon.path.constraint.Expression.NamedGroup;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/**
 * Reads a regular expression once, and rewrites it for the JDK and for RE2/J. It also finds the expression's size and
 * named groups, which neither engine tells. Some spellings of PCRE and RE2, such as {@code [[:alpha:]]}, become Java's
 * on the way. Judging the syntax is left to the JDK.
 */
final class RegexSource {

    /** RE2/J writes counted repeats out in full, and then recurses over the result. */
    private static final int MAX_SIZE = 2_500;

    private static final int MAX_DEPTH = 50;

    private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P?<([\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*)>");
    private static final Pattern NAMED_REFERENCE = Pattern.compile("\\\\k<([^>]+)>|\\(\\?P=([^)]+)\\)");
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z-]*)([:)])");
    private static final Pattern COUNT = Pattern.compile("\\{(\\d+)(?:,(\\d*))?}");
    private static final Pattern PROPERTY = Pattern.compile("\\\\([pP])\\{(\\^?)(\\w+)}");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:Q.*?(?:\\\\E|\\z)|[pPxN]\\{[^}]*}|[pPc].|x\\w\\w"
            + "|u[dD][89abAB]\\w\\w\\\\u\\w{4}|u\\w{4}|0(?:[0-3][0-7][0-7]|[0-7][0-7]?)|.|\\z)");
    private static final Pattern POSIX_CLASS =
            Pattern.compile("\\[:(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):]");

    /** Escapes that stand for something else than one character: boundaries, line breaks and back-references. */
    private static final Pattern JDK_ONLY_ESCAPE = Pattern.compile("\\\\[bBGRX1-9]");

    private record OpenGroup(int sizeBefore, int namedBefore, String flagsBefore) {}

    private final String text;
    private final StringBuilder forJdk = new StringBuilder();
    private final List<Integer> origins = new ArrayList<>();

    /** Worked out only once the JDK has accepted the expression. */
    private final List<Supplier<String>> forRe2 = new ArrayList<>();

    private final List<NamedGroup> named = new ArrayList<>();
    private final Deque<OpenGroup> open = new ArrayDeque<>();
    private String flags = "";
    private int index;
    private int groupCount;
    private int size;
    private int lastSize;
    private boolean alternatives;
    private boolean needsJdk;

    RegexSource(String text) {
        this.text = text;
        while (index < text.length()) {
            next();
        }
        if (alternatives) {
            markOptional(0);
        }
    }

    /** The expression with its groups numbered only, since the JDK allows few characters in a name. */
    String forJdk() {
        return forJdk.toString();
    }

    /**
     * The expression for RE2/J: without flags, and with each set of characters {@linkplain CharacterSets as the JDK
     * reads it}.
     */
    String forRe2() {
        return forRe2.stream().map(Supplier::get).collect(Collectors.joining());
    }

    /** Where a position of {@link #forJdk()} is in the text as written. */
    int origin(int position) {
        return position < origins.size() ? origins.get(Math.max(position, 0)) : text.length() - 1;
    }

    List<NamedGroup> namedGroups() {
        return List.copyOf(named);
    }

    int groupCount() {
        return groupCount;
    }

    /** Whether there is a {@code |} outside all groups. */
    boolean hasAlternatives() {
        return alternatives;
    }

    /** Whether it has something that {@link #forRe2()} cannot say, such as look-around. */
    boolean needsJdk() {
        return needsJdk;
    }

    private void next() {
        Matcher reference = at(NAMED_REFERENCE);
        Matcher count = at(COUNT);
        int c = text.codePointAt(index);
        int start = forJdk.length();
        if (reference.lookingAt()) {
            reference(reference.group(1) != null ? reference.group(1) : reference.group(2), reference.end());
        } else if (count.lookingAt()) {
            repeat(count);
        } else if (c == '^' || text.startsWith("\\A", index)) {
            anchor("\\A");
        } else if (c == '$' || text.startsWith("\\z", index) || text.startsWith("\\Z", index)) {
            // In the JDK '$' would also fit before a final line break.
            anchor("\\z");
        } else if (c == '(') {
            openGroup();
        } else if (c == ')' && !open.isEmpty()) {
            closeGroup();
        } else if ("|*+?".indexOf(c) >= 0) {
            alternatives |= c == '|' && open.isEmpty();
            structure(Character.toString(c), index + 1);
            int repeated = lastSize;
            grow(1);
            lastSize += c == '|' ? 0 : repeated;
        } else if (text.startsWith("\\Q", index)) {
            quotation();
        } else {
            needsJdk |= at(JDK_ONLY_ESCAPE).lookingAt();
            switch (c) {
                case '[' -> characterClass(closesWithNesting());
                case '\\' -> escape();
                case '{' -> write("\\{", index + 1);
                default -> write(Character.toString(c), index + Character.charCount(c));
            }
            character(forJdk.substring(start));
            grow(1);
        }
    }

    private void reference(String name, int end) {
        NamedGroup group = named.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Mistake(
                        "No group before this back-reference is named " + Texts.quote(name) + ".",
                        text,
                        index,
                        "Name a group with (?<name>...), and refer to it with \\k<name>."));
        needsJdk = true;
        write("(?:\\" + group.number() + ")", end);
        grow(1);
    }

    private void repeat(Matcher count) {
        String most = count.group(2) == null || count.group(2).isEmpty() ? count.group(1) : count.group(2);
        int times = most.length() > 5 ? MAX_SIZE + 1 : Math.max(1, Integer.parseInt(most));
        int once = lastSize;
        grow(once * (times - 1));
        lastSize = once * times;
        // To RE2/J, a count with a leading zero is plain text.
        structure(count.group().replaceAll("\\b0+(?=\\d)", ""), count.end());
    }

    private void anchor(String spelling) {
        structure(spelling, index + (text.charAt(index) == '\\' ? 2 : 1));
        grow(1);
    }

    private void openGroup() {
        if (open.size() == MAX_DEPTH) {
            throw new Mistake(
                    "The regular expression nests more than " + MAX_DEPTH + " groups.", text, index, "Flatten it.");
        }
        open.push(new OpenGroup(size, named.size(), flags));
        grow(1);
        Matcher name = at(NAMED_GROUP);
        Matcher flagged = at(FLAGS);
        if (name.lookingAt()) {
            named.add(new NamedGroup(name.group(1), ++groupCount, index, open.size() > 1));
            structure("(", name.end());
        } else if (flagged.lookingAt()) {
            setFlags(flagged.group(1), flagged.group(2).equals(")"), flagged.end());
        } else {
            boolean special = text.startsWith("(?", index);
            needsJdk |= special;
            groupCount += special ? 0 : 1;
            structure("(", index + 1);
        }
    }

    /** Flags that stand alone, as in {@code (?i)}, open no group and hold to the end of the group around them. */
    private void setFlags(String letters, boolean alone, int end) {
        needsJdk |= letters.contains("x") || letters.contains("c");
        flags += letters.isEmpty() ? "" : "(?" + letters + ")";
        write(text.substring(index, end), end);
        forRe2.add(() -> alone ? "(?:)" : "(?:");
        if (alone) {
            open.pop();
        }
    }

    private void closeGroup() {
        OpenGroup group = open.pop();
        structure(")", index + 1);
        flags = group.flagsBefore();
        lastSize = size - group.sizeBefore();
        if (text.startsWith("?", index) || text.startsWith("*", index) || text.startsWith("{0", index)) {
            markOptional(group.namedBefore());
        }
    }

    private void markOptional(int first) {
        named.subList(first, named.size())
                .replaceAll(group -> new NamedGroup(group.name(), group.number(), group.position(), true));
    }

    private void quotation() {
        int start = index;
        int end = text.indexOf("\\E", start + 2) < 0 ? text.length() : text.indexOf("\\E", start + 2);
        write(text.substring(start, end) + "\\E", Math.min(end + 2, text.length()));
        text.substring(start + 2, end).codePoints().forEach(c -> character(CharacterSets.escaped(c)));
        grow(index - start);
    }

    /** In Java a {@code [} within a class opens another. Where that leaves it unclosed, as in {@code [^[]}, it is text. */
    private boolean closesWithNesting() {
        int start = index;
        int length = forJdk.length();
        boolean closes = characterClass(true);
        index = start;
        forJdk.setLength(length);
        origins.subList(length, origins.size()).clear();
        return closes;
    }

    /** Returns whether the class is closed. */
    private boolean characterClass(boolean nesting) {
        int depth = 0;
        do {
            Matcher posix = at(POSIX_CLASS);
            char c = text.charAt(index);
            if (depth > 0 && posix.lookingAt()) {
                write("\\p{" + StringUtils.capitalize(posix.group(1)).replace("Xd", "XD") + "}", posix.end());
            } else if (c == '\\') {
                escape();
            } else if (c == '[' && (depth == 0 || nesting)) {
                depth++;
                write(text.startsWith("[^", index) ? "[^" : "[", index + (text.startsWith("[^", index) ? 2 : 1));
                if (text.startsWith("]", index)) {
                    write("\\]", index + 1);
                }
            } else {
                depth -= c == ']' ? 1 : 0;
                write(c == '[' ? "\\[" : String.valueOf(c), index + 1);
            }
        } while (depth > 0 && index < text.length());
        return depth == 0;
    }

    private void escape() {
        Matcher property = at(PROPERTY);
        Matcher escape = at(ESCAPE);
        if (property.lookingAt()) {
            boolean negated = property.group(1).equals("P") == property.group(2).isEmpty();
            write((negated ? "\\P{" : "\\p{") + jdkProperty(property.group(3)) + "}", property.end());
        } else if (escape.lookingAt()) {
            write(escape.group().equals("\\0") ? "\\x00" : escape.group(), escape.end());
        }
    }

    /** PCRE and RE2 write {@code Greek} and {@code Any} where Java has {@code IsGreek} and {@code all}. */
    private static String jdkProperty(String name) {
        try {
            Pattern.compile("\\p{" + name + "}");
            return name;
        } catch (PatternSyntaxException unknown) {
            return name.equals("Any") ? "all" : "sc=" + name;
        }
    }

    private void grow(int by) {
        size += by;
        lastSize = by;
        if (size > MAX_SIZE) {
            throw new Mistake(
                    "The regular expression is too large once its repeats are written out.",
                    text,
                    Math.min(index, text.length() - 1),
                    "Use '+' or '*' in place of large counts, and check the length in the handler.");
        }
    }

    private Matcher at(Pattern pattern) {
        return pattern.matcher(text).region(index, text.length());
    }

    /** Gives RE2/J a piece that matches one character. */
    private void character(String piece) {
        String inForce = flags;
        forRe2.add(() -> CharacterSets.forRe2(inForce, piece));
    }

    /** Replaces the text up to {@code end} with the same spelling for both engines. */
    private void structure(String spelling, int end) {
        write(spelling, end);
        forRe2.add(() -> spelling);
    }

    /** Gives the JDK a replacement for the text up to {@code end}. */
    private void write(String replacement, int end) {
        forJdk.append(replacement);
        for (int i = 0; i < replacement.length(); i++) {
            origins.add(Math.min(index + i, end - 1));
        }
        index = end;
    }
}
