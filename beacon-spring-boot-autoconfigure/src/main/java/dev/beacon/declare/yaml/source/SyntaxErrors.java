package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.Values;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.declare.yaml.YamlNode.Unreadable;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.reader.ReaderException;

/** Names the likely cause of mistyped YAML, whether the parser complains of it or reads something else into it. */
final class SyntaxErrors {

    /** The first whose pattern is found in the offending line gives the remedy. */
    private static final List<Hint> HINTS = List.of(
            new Hint("^(<{7}|={7}|>{7})", "Resolve the merge conflict, and remove its markers."),
            new Hint("\\t", "Replace the tab with spaces: YAML does not indent with tabs."),
            new Hint("^```", "Remove the Markdown fence around the YAML."),
            new Hint(Values.ODD_SPACE, Values.REPLACE_ODD_SPACE),
            new Hint("\"[^\"]*\\\\", "Use single quotes: between double quotes a backslash starts an escape."),
            new Hint("^[\\s-]*[\\w-]+:[^\\s:]", "Put a space after the colon that ends the key."),
            new Hint(
                    ": +[^'\"\\s].*[{}\\[\\],?]|: +[@`%*&|>]|: +[^'\"\\s].*: ",
                    "Put the value in single quotes if it starts with a sign or holds one of { } [ ] , ? or ': '."
                            + " Otherwise check the indentation."));

    /** A line such as {@code auth:true} or {@code auth = true}, which to YAML is no key but more of the text above. */
    private static final Pattern MISTYPED_KEY =
            Pattern.compile("\\h*+(?:- +)?([\\w-]++)(?:\\h*+[:=\\uFF1A](?![:=])|\\h++true\\h*+$)");

    /** As in {@code query: [tag, !draft]}, where the tag swallows the bracket and the parser fails on a later line. */
    private static final Pattern TAG_ENDS_LIST =
            Pattern.compile("^[^#]*?:\\h++\\[(?:[^\\[\\]#]*,)?\\h*+(![^\\s,\\[\\]'\"]*+)]");

    private final YamlText text;
    private final SingletonSupplier<List<String>> lines;

    SyntaxErrors(YamlText text) {
        this.text = text;
        this.lines = SingletonSupplier.of(text::lines);
    }

    /** Looks for a mistyped key in the further lines of an unquoted value. */
    @Nullable
    Unreadable swallowedKey(Text key, ScalarEvent value) {
        // Any text is a valid name, so 'auth:true' below an empty 'name:' would be read as the name.
        int start = key.value().equalsIgnoreCase("name")
                ? key.source().line()
                : value.getStartMark().getLine() + 1;
        for (int i = start; i <= value.getEndMark().getLine(); i++) {
            Matcher typed = MISTYPED_KEY.matcher(line(i));
            Key meant = typed.lookingAt() ? Key.of(typed.group(1)) : null;
            // The user's own keys, such as attributes, may hold prose in which a line starts with 'view=compact'.
            boolean prose = meant != Key.AUTH && Key.of(StringUtils.unqualify(key.value())) == null;
            // After a comma it is the next of several middleware, such as secure:strict.
            if (meant != null && !prose && !line(i - 1).stripTrailing().endsWith(",")) {
                return new Unreadable(
                        new Source(text.file(), i + 1),
                        "YAML reads " + Texts.quote(line(i).strip())
                                + " as part of the value above it, and not as a key.",
                        "Write " + Texts.quote(typed.group(1) + ": ") + " with a colon and a space, and indent it like"
                                + " the key above. If it is part of the value, put that in quotes.");
            }
        }
        return null;
    }

    Mistake explain(RuntimeException error) {
        if (error instanceof ReaderException unreadable) {
            return new Mistake(
                    text.sourceOf(unreadable.getCodePoint()),
                    "YAML does not allow the character U+%04X.".formatted(unreadable.getCodePoint()),
                    "Remove it, and save the file as plain text in the encoding UTF-8.");
        }
        if (!(error instanceof MarkedYAMLException marked) || marked.getProblemMark() == null) {
            return new Mistake(
                    new Source(text.file(), 0), "This is not valid YAML: " + error.getMessage(), "Mend the file.");
        }
        for (int i = 0; i <= marked.getProblemMark().getLine(); i++) {
            Matcher tag = TAG_ENDS_LIST.matcher(line(i));
            if (tag.find()) {
                return new Mistake(
                        new Source(text.file(), i + 1),
                        "YAML reads " + Texts.quote(tag.group(1)) + " as a tag, and routes have none.",
                        "Put a value that starts with '!' in quotes.");
            }
        }
        Mark mark = isLeftOpen(marked) ? marked.getContextMark() : marked.getProblemMark();
        String line = line(mark.getLine());
        int column = line.offsetByCodePoints(0, Math.min(mark.getColumn(), line.codePointCount(0, line.length())));
        int from = Math.max(0, column - 100);
        String excerpt = line.substring(from, Math.min(line.length(), column + 100));
        String remedy = HINTS.stream()
                .filter(hint -> hint.pattern().matcher(excerpt).find())
                .map(Hint::remedy)
                .findFirst()
                .orElseGet(() -> remedyAbove(line(mark.getLine() - 1)));
        return new Mistake(
                new Source(text.file(), mark.getLine() + 1),
                "This is not valid YAML: " + marked.getProblem().strip() + ".",
                excerpt,
                column - from,
                remedy);
    }

    private String line(int index) {
        return index < 0 ? "" : lines.obtain().get(index);
    }

    /** A key without a plain space after its colon is only text, so the parser fails a line later. */
    private static String remedyAbove(String line) {
        if (Values.ODD_SPACE.matcher(line).find()) {
            return "Look at the line above. " + Values.REPLACE_ODD_SPACE;
        }
        return "Check the indentation here, that a space follows the colon in the line above, and that each quote and"
                + " bracket is closed.";
    }

    /** Whether the parser gave up far from the place where something began and was never finished. */
    private static boolean isLeftOpen(MarkedYAMLException error) {
        String problem = error.getProblem();
        return error.getContextMark() != null
                && (problem.contains("could not find expected") || problem.contains("stream"));
    }

    private record Hint(Pattern pattern, String remedy) {

        Hint(String regex, String remedy) {
            this(Pattern.compile(regex), remedy);
        }
    }
}
