package dev.beacon.inspect.baseline;

import dev.beacon.inspect.access.AccessReport;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What {@code --beacon.print=baseline} prints. Users commit it, so every later release must read format 1.
 *
 * @param profiles the active profiles, in their order
 * @param meanings what changes the meaning of rules, such as the role hierarchy
 */
record Baseline(List<String> profiles, List<String> meanings, List<Row> rows) {

    static final String HEADER = "Beacon access baseline, format ";
    static final String FORMAT = "1";
    static final String PROFILE = "profile: ";
    static final String MEANING = "meaning: ";

    /** The last line, which shows that nothing was cut off. It holds no count, so two branches' changes merge. */
    static final String END = "end";

    /** All but printable ASCII, and a bar that would be taken for the end of a field. */
    private static final Pattern UNSAFE = Pattern.compile("[^ -~]|(?<![^ ])\\|(?![^ ])");

    static Baseline of(AccessReport report, List<String> profiles) {
        return new Baseline(
                profiles.stream().map(Baseline::escape).toList(),
                report.meanings().stream().map(Baseline::escape).sorted().toList(),
                report.endpoints().stream().map(Row::of).sorted(Row.BY_TARGET).toList());
    }

    /**
     * Escapes as Java source does, since a file in ASCII survives a shell that decodes it with the wrong code page.
     */
    static String escape(String text) {
        return UNSAFE.matcher(text.strip())
                .replaceAll(unsafe ->
                        unsafe.group().chars().mapToObj("\\\\u%04X"::formatted).collect(Collectors.joining()));
    }

    String text() {
        StringBuilder text = new StringBuilder(HEADER + FORMAT + "\n");
        profiles.forEach(profile -> text.append(PROFILE).append(profile).append('\n'));
        meanings.forEach(meaning -> text.append(MEANING).append(meaning).append('\n'));
        rows.forEach(row -> text.append(row).append('\n'));
        return text + END + "\n";
    }
}
