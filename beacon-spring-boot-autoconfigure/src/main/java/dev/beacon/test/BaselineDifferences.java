package dev.beacon.test;

import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.AccessChanges;
import dev.beacon.support.Mistake;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.env.Environment;

/** Compares a test's application with a baseline. */
final class BaselineDifferences {

    private static final String OTHER_CONFIGURATION = """

            A likely cause is the test's own configuration: an application.yml under src/test/resources hides the \
            application's, and a slice or a profile leaves endpoints out. To check what you ship, run \
            --beacon.print=changes on the packaged application.
            """;

    private BaselineDifferences() {}

    /** What differs, or why the file cannot be read; empty if it matches. */
    static String of(Path file, AccessReports reports) {
        BeanFactory beans = reports.beans();
        List<String> profiles = beans == null ? List.of() : AccessChanges.profilesOf(beans.getBean(Environment.class));
        AccessReport report = reports.current();
        String text;
        try {
            AccessChanges changes = new AccessChanges(file, report, profiles);
            if (changes.isEmpty()) {
                return "";
            }
            text = "Expected access to be as in " + file + ".\n\n" + changes.markdown()
                    + (changes.lacksEndpoints() || changes.profilesDiffer() ? OTHER_CONFIGURATION : "");
        } catch (Mistake unreadable) {
            text = unreadable.getMessage() + "\n";
        }
        return text + "\nTo accept what this test sees, copy %s to %s.".formatted(save(report, profiles), file);
    }

    /**
     * Saves the baseline to a temporary file, since no command prints one for a test's own configuration.
     */
    private static Path save(AccessReport report, List<String> profiles) {
        try {
            return Files.writeString(
                    Files.createTempFile("access", ".baseline"), AccessChanges.baselineOf(report, profiles));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
