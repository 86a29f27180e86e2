package dev.beacon.yaml.source;

import dev.beacon.RouteMistake;
import dev.beacon.Source;
import dev.beacon.yaml.Values;
import java.util.List;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** Turns the parser's complaints into mistakes that name the likely cause. */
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

    private SyntaxErrors() {}

    static RouteMistake explain(RuntimeException error, YamlText text) {
        if (error instanceof ReaderException unreadable) {
            return new RouteMistake(
                    text.sourceOf(unreadable.getCodePoint()),
                    "YAML does not allow the character U+%04X.".formatted(unreadable.getCodePoint()),
                    "Remove it, and save the file as plain text in the encoding UTF-8.");
        }
        if (!(error instanceof MarkedYAMLException marked) || marked.getProblemMark() == null) {
            return new RouteMistake(
                    new Source(text.file(), 0), "This is not valid YAML: " + error.getMessage(), "Mend the file.");
        }
        Mark mark = isLeftOpen(marked) ? marked.getContextMark() : marked.getProblemMark();
        List<String> lines = text.lines();
        String line = lines.get(mark.getLine());
        int column = line.offsetByCodePoints(0, Math.min(mark.getColumn(), line.codePointCount(0, line.length())));
        int from = Math.max(0, column - 100);
        String excerpt = line.substring(from, Math.min(line.length(), column + 100));
        String remedy = HINTS.stream()
                .filter(hint -> hint.pattern().matcher(excerpt).find())
                .map(Hint::remedy)
                .findFirst()
                .orElseGet(() -> remedyAbove(mark.getLine() == 0 ? "" : lines.get(mark.getLine() - 1)));
        return new RouteMistake(
                new Source(text.file(), mark.getLine() + 1),
                "This is not valid YAML: " + marked.getProblem().strip() + ".",
                excerpt,
                column - from,
                remedy);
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
