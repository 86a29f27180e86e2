package dev.beacon.pattern;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pass over a regular expression, which learns what the engines do not tell (its size, its named groups) and
 * rewrites what they spell differently. Judging the syntax is left to them.
 */
final class RegexSource {

    /** RE2/J writes counted repeats out in full, and then recurses over the result. */
    private static final int MAX_SIZE = 2_500;

    private static final int MAX_DEPTH = 50;

    private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P?<([\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*)>");
    private static final Pattern NAMED_REFERENCE = Pattern.compile("\\\\k<([^>]+)>|\\(\\?P=([^)]+)\\)");
    private static final Pattern COUNT = Pattern.compile("\\{(\\d+)(?:,(\\d*))?}");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:[pPx]\\{[^}]*}|.|\\z)");
    private static final Pattern POSIX_CLASS =
            Pattern.compile("\\[:(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):]");

    private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?[a-zA-Z-]*i");

    /** Code points from U+1C80 on, or escapes that may be. RE2/J never finishes folding U+1C80 to U+1C88. */
    private static final Pattern HIGH_CODE_POINT = Pattern.compile("[^\\x00-\\u1C7F]|\\\\x\\{\\p{XDigit}{4}");

    /** A named group: its number, where it opens, and whether a match may leave it out. */
    record Group(String name, int number, int position, boolean optional) {}

    private record Open(int sizeBefore, int namedBefore) {}

    private final String text;
    private final boolean forJdk;
    private final StringBuilder whole = new StringBuilder();
    private final StringBuilder unanchored = new StringBuilder();
    private final List<Integer> origins = new ArrayList<>();
    private final List<Group> named = new ArrayList<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private int index;
    private int groupCount;
    private int size;
    private int lastSize;
    private boolean alternatives;
    private boolean jdkOnly;

    RegexSource(String text, boolean forJdk) {
        this.text = text;
        this.forJdk = forJdk;
        while (index < text.length()) {
            next();
        }
        if (alternatives) {
            markOptional(0);
        }
    }

    /** The expression with its groups numbered only, since the engines allow few characters in a name. */
    String whole() {
        return whole.toString();
    }

    /** The same without anchors, to stand inside a larger expression. */
    String unanchored() {
        return unanchored.toString();
    }

    /** Where a position of {@link #whole()} is in the text as written. */
    int origin(int position) {
        return position < origins.size() ? origins.get(Math.max(position, 0)) : text.length() - 1;
    }

    List<Group> namedGroups() {
        return List.copyOf(named);
    }

    int groupCount() {
        return groupCount;
    }

    /** Whether there is a {@code |} outside all groups. */
    boolean hasAlternatives() {
        return alternatives;
    }

    /** Whether RE2/J would read the expression in another way than it is meant, or hang on it. */
    boolean isJdkOnly() {
        return jdkOnly
                || (IGNORES_CASE.matcher(text).find()
                        && HIGH_CODE_POINT.matcher(text).find());
    }

    private void next() {
        Matcher reference = at(NAMED_REFERENCE);
        Matcher count = at(COUNT);
        char c = text.charAt(index);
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
        } else if (c == '[') {
            characterClass();
            grow(1);
        } else if (c == '\\') {
            grow(escape());
        } else {
            alternatives |= c == '|' && open.isEmpty();
            copy(index + 1);
            int repeated = lastSize;
            grow(1);
            lastSize += c == '*' || c == '+' || c == '?' ? repeated : 0;
        }
    }

    private void reference(String name, int end) {
        Group group = named.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Mistake(
                        "No group before this back-reference is named " + Texts.quote(name) + ".",
                        text,
                        index,
                        "Name a group with (?<name>...), and refer to it with \\k<name>."));
        jdkOnly = true;
        write("(?:\\" + group.number() + ")", end);
        grow(1);
    }

    private void repeat(Matcher count) {
        String most = count.group(2) == null || count.group(2).isEmpty() ? count.group(1) : count.group(2);
        int times = most.length() > 5 ? MAX_SIZE + 1 : Math.max(1, Integer.parseInt(most));
        int once = lastSize;
        grow(once * (times - 1));
        lastSize = once * times;
        copy(count.end());
    }

    private void anchor(String spelling) {
        int length = unanchored.length();
        write(spelling, index + (text.charAt(index) == '\\' ? 2 : 1));
        unanchored.replace(length, unanchored.length(), "(?:)");
        grow(1);
    }

    private void openGroup() {
        if (open.size() == MAX_DEPTH) {
            throw new Mistake(
                    "The regular expression nests more than " + MAX_DEPTH + " groups.", text, index, "Flatten it.");
        }
        open.push(new Open(size, named.size()));
        grow(1);
        Matcher name = at(NAMED_GROUP);
        if (name.lookingAt()) {
            named.add(new Group(name.group(1), ++groupCount, index, open.size() > 1));
            write("(", name.end());
        } else {
            groupCount += text.startsWith("(?", index) ? 0 : 1;
            copy(index + 1);
        }
    }

    private void closeGroup() {
        Open group = open.pop();
        copy(index + 1);
        lastSize = size - group.sizeBefore();
        if (text.startsWith("?", index) || text.startsWith("*", index) || text.startsWith("{0", index)) {
            markOptional(group.namedBefore());
        }
    }

    private void markOptional(int first) {
        named.subList(first, named.size())
                .replaceAll(group -> new Group(group.name(), group.number(), group.position(), true));
    }

    private void characterClass() {
        int depth = 0;
        boolean intersects = false;
        do {
            Matcher posix = at(POSIX_CLASS);
            char c = text.charAt(index);
            if (depth > 0 && posix.lookingAt()) {
                write(forJdk ? jdkClass(posix.group(1)) : posix.group(), posix.end());
            } else if (c == '\\') {
                escape();
            } else if (c == '[' && (depth == 0 || intersects)) {
                depth++;
                copy(index + (text.startsWith("[^", index) ? 2 : 1));
                if (text.startsWith("]", index)) {
                    write("\\]", index + 1);
                }
            } else if (c == '[') {
                write("\\[", index + 1);
            } else {
                intersects |= text.startsWith("&&", index);
                depth -= c == ']' ? 1 : 0;
                copy(index + 1);
            }
        } while (depth > 0 && index < text.length());
        jdkOnly |= intersects;
    }

    private static String jdkClass(String posix) {
        String name = posix.substring(0, 1).toUpperCase(Locale.ROOT) + posix.substring(1);
        return "\\p{" + (posix.equals("xdigit") ? "XDigit" : name) + "}";
    }

    /** Copies an escape or a quotation, and returns its size. */
    private int escape() {
        int start = index;
        if (text.startsWith("\\Q", index)) {
            int end = text.indexOf("\\E", index + 2);
            copy(end < 0 ? text.length() : end);
            write("\\E", end < 0 ? index : end + 2);
            return index - start;
        }
        Matcher escape = at(ESCAPE);
        copy(escape.lookingAt() ? escape.end() : text.length());
        char last = text.charAt(index - 1);
        jdkOnly |= last >= '1' && last <= '9';
        return 1;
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

    private void copy(int end) {
        write(text.substring(index, end), end);
    }

    private void write(String replacement, int end) {
        whole.append(replacement);
        unanchored.append(replacement);
        for (int i = 0; i < replacement.length(); i++) {
            origins.add(Math.min(index + i, end - 1));
        }
        index = end;
    }
}
