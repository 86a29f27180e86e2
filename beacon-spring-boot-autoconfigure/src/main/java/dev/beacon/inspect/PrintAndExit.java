package dev.beacon.inspect;

import dev.beacon.Router;
import dev.beacon.table.LiveTable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.StringUtils;

/**
 * Runs the {@link PrintCommand} and ends the process. As the first lifecycle bean it comes after the routes are
 * compiled, and before any server, listener or scheduler starts.
 */
public final class PrintAndExit implements SmartLifecycle {

    private final @Nullable String value;
    private final Router router;
    private final LiveTable tables;
    private final ConfigurableApplicationContext context;

    /** Does nothing where {@code value} is absent or blank. */
    public PrintAndExit(
            @Nullable String value, Router router, LiveTable tables, ConfigurableApplicationContext context) {
        this.value = value;
        this.router = router;
        this.tables = tables;
        this.context = context;
    }

    @Override
    @SuppressWarnings("SystemExitOutsideMain") // Ending the process is what the user asked for.
    public void start() {
        if (!StringUtils.hasText(value)) {
            return;
        }
        // System.out leads to standard error by now: see QuietWhilePrinting.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        int exitCode = new PrintCommand(router, tables.current()).run(value, out, System.err);
        context.close();
        System.exit(out.checkError() ? 1 : exitCode);
    }

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return false;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }
}
