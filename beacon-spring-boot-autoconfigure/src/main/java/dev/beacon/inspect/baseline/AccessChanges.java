package dev.beacon.inspect.baseline;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.baseline.Change.Kind;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** How an application's access differs from a baseline file. */
public final class AccessChanges {

    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private final Baseline before;
    private final Baseline now;
    private final List<Change> changes;

    /**
     * Reads the file and compares.
     *
     * @throws Mistake if the file is no whole baseline
     */
    public AccessChanges(Path file, AccessReport report, List<String> profiles) {
        this.before = new BaselineReader(file).read();
        this.now = Baseline.of(report, profiles);
        this.changes = Comparison.of(before.rows(), report.endpoints());
    }

    /**
     * The text of the baseline file for this report.
     */
    public static String baselineOf(AccessReport report, List<String> profiles) {
        return Baseline.of(report, profiles).text();
    }

    /** The active profiles or, without any, the default ones that the application has named. */
    public static List<String> profilesOf(Environment environment) {
        String[] active = environment.getActiveProfiles();
        return Stream.of(active.length > 0 ? active : environment.getDefaultProfiles())
                .filter(profile -> !profile.equals("default"))
                .toList();
    }

    /** What follows the path in a baseline, as in <code> [produces=text/csv]</code>. It is empty for most endpoints. */
    public static String conditionsOf(Endpoint endpoint) {
        return endpoint.getConditions().isEmpty() ? "" : " [" + String.join("; ", endpoint.getConditions()) + "]";
    }

    public boolean isEmpty() {
        return changes.isEmpty() && !meaningsDiffer() && !profilesDiffer();
    }

    public boolean mayLetMoreIn() {
        return meaningsDiffer()
                || changes.stream().anyMatch(change -> change.kind().mayLetMoreIn());
    }

    /** Whether the application lacks an endpoint of the baseline. */
    public boolean lacksEndpoints() {
        Set<String> present = now.rows().stream().map(Row::target).collect(Collectors.toSet());
        return before.rows().stream().anyMatch(row -> !present.contains(row.target()));
    }

    public boolean profilesDiffer() {
        return !before.profiles().equals(now.profiles());
    }

    private boolean meaningsDiffer() {
        return !Set.copyOf(before.meanings()).equals(Set.copyOf(now.meanings()));
    }

    /**
     * Markdown for a pull request, the gravest change first. Every text from the application is in a code span.
     */
    public String markdown() {
        if (isEmpty()) {
            return "Access is as in the baseline.\n";
        }
        StringBuilder text = new StringBuilder(
                mayLetMoreIn() ? "## More callers may get in\n" : "## Access differs from the baseline\n");
        if (profilesDiffer()) {
            text.append("\nThe active profiles are %s, but the baseline was written with %s.\n"
                    .formatted(codes(now.profiles(), "none"), codes(before.profiles(), "none")));
        }
        for (Kind kind : Kind.values()) {
            List<String> items = new ArrayList<>();
            if (kind == Kind.RULE_CHANGED && meaningsDiffer()) {
                items.add(item("What rules mean", codes(only(before, now), "-"), codes(only(now, before), "-")));
            }
            changes.stream()
                    .filter(change -> change.kind() == kind)
                    .map(AccessChanges::item)
                    .forEach(items::add);
            if (!items.isEmpty()) {
                text.append("\n### " + StringUtils.capitalize(Texts.inWords(kind)) + "\n\n" + String.join("", items));
            }
        }
        return text.toString();
    }

    private static List<String> only(Baseline in, Baseline notIn) {
        Set<String> others = Set.copyOf(notIn.meanings());
        return in.meanings().stream()
                .filter(meaning -> !others.contains(meaning))
                .toList();
    }

    private static String item(Change change) {
        Row old = change.before();
        Row row = change.after();
        if (old == null || row == null) {
            String subject = code(change.subject().requests());
            return "- %s %s %s\n".formatted(subject, row == null ? "was" : "is new:", access(change.subject()));
        }
        String subject = code(row.requests());
        if (!old.target().equals(row.target()) || (change.kind().mayLetMoreIn() && !old.hasMethodsOf(row))) {
            subject += " may get the requests of " + code(old.requests());
        } else if (!old.methods().equals(row.methods())) {
            subject += ", which was " + code(old.requests());
        }
        return old.hasAccessOf(row) ? "- " + subject + "\n" : item(subject, access(old), access(row));
    }

    private static String item(String subject, String before, String now) {
        return "- %s\n  - before: %s\n  - now: %s\n".formatted(subject, before, now);
    }

    private static String access(Row row) {
        return "**" + Texts.inWords(row.audience()) + "**, by " + codes(row.rules(), "no rule");
    }

    private static String codes(List<String> texts, String otherwise) {
        return texts.isEmpty()
                ? otherwise
                : texts.stream().map(AccessChanges::code).collect(Collectors.joining(", "));
    }

    /** A code span, whose fence is longer than any run of backticks in the text. */
    public static String code(String text) {
        int longest = BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        String space = longest > 0 || text.isEmpty() ? " " : "";
        return fence + space + Texts.printable(text) + space + fence;
    }
}
