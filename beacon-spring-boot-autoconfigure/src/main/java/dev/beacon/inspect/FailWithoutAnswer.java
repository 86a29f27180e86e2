package dev.beacon.inspect;

import dev.beacon.support.Texts;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Makes sure that a process which was asked for {@code beacon.print} and gives no answer says why, and exits with 1. A
 * build would otherwise pass where {@code main} catches the failure, or where Beacon is not active.
 */
final class FailWithoutAnswer implements ApplicationListener<SpringApplicationEvent> {

    private volatile @Nullable Throwable failure;

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {
        if (event instanceof ApplicationFailedEvent failed) {
            failure = failed.getException();
        } else if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            Environment environment = prepared.getEnvironment();
            if (StringUtils.hasText(environment.getProperty("beacon.print"))) {
                // After an answer, PrintAndExit ends the process without running the hooks.
                Runtime.getRuntime().addShutdownHook(new Thread(this::fail, "beacon-print"));
                if (!environment.getProperty("beacon.enabled", "true").equalsIgnoreCase("true")) {
                    throw new IllegalStateException("beacon.print needs Beacon, which beacon.enabled switches off.");
                }
            }
        }
    }

    /** Spring has logged the rest. */
    private static String firstLine(Throwable thrown) {
        return Texts.printable(thrown.toString().lines().findFirst().orElse(""));
    }

    private void fail() {
        Throwable thrown = failure;
        String cause = thrown == null
                ? "The application ended before Beacon was set up, which needs a servlet web application."
                : "The application failed to start: " + firstLine(NestedExceptionUtils.getMostSpecificCause(thrown));
        System.err.println("beacon.print has no answer. " + cause);
        Runtime.getRuntime().halt(PrintAndExit.FAILED);
    }
}
