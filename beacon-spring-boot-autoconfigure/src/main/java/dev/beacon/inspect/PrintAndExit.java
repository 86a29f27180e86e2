package dev.beacon.inspect;

import dev.beacon.Router;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.inspect.export.RouteExporter.Export;
import dev.beacon.support.Texts;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.StringUtils;

/**
 * Answers {@code beacon.print} and ends the process. As the first lifecycle bean it comes after the routes are
 * compiled, and before any server, listener or scheduler starts.
 *
 * @param value what to print. Where it is absent or blank, this does nothing.
 */
public record PrintAndExit(
        @Nullable String value, Router router, LiveTable tables, ConfigurableApplicationContext context)
        implements SmartLifecycle {

    private static final int DONE = 0;
    private static final int INCOMPLETE = 1;
    private static final int BAD_VALUE = 2;

    @Override
    @SuppressWarnings("SystemExitOutsideMain") // Ending the process is what the user asked for.
    public void start() {
        if (!StringUtils.hasText(value)) {
            return;
        }
        // System.out leads to standard error by now: see QuietWhilePrinting.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        int exitCode = print(value, router, tables.current(), context, out, System.err);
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

    /**
     * Prints the answer alone to {@code out}, so that it can be piped, and returns the process's exit code. Without an
     * {@code application}, it knows the routes alone.
     */
    static int print(
            String value,
            Router router,
            RouteTable table,
            @Nullable BeanFactory application,
            PrintStream out,
            PrintStream err) {
        String wanted = value.strip();
        if (wanted.equalsIgnoreCase("routes")) {
            out.print(RouteListing.of(
                    table, application == null ? List.of() : report(application).endpoints()));
            return DONE;
        }
        if (wanted.equalsIgnoreCase("access") && application != null) {
            out.print(AccessListing.of(report(application)));
            return DONE;
        }
        ApplicationRoot root = application == null ? null : application.getBean(ApplicationRoot.class);
        return wanted.equalsIgnoreCase("yaml") ? export(table, out, err) : explain(wanted, router, root, out, err);
    }

    private static AccessReport report(BeanFactory application) {
        return application.getBean(AccessReports.class).current();
    }

    private static int export(RouteTable table, PrintStream out, PrintStream err) {
        Export export = RouteExporter.export(table);
        out.print(export.yaml());
        if (export.leftOut().isEmpty()) {
            return DONE;
        }
        err.print("The export is incomplete:\n");
        export.leftOut().forEach(mistake -> err.print("\n" + mistake + "\n"));
        return INCOMPLETE;
    }

    private static int explain(
            String request, Router router, @Nullable ApplicationRoot root, PrintStream out, PrintStream err) {
        try {
            out.print(Question.parse(request).ask(router, root) + "\n");
            return DONE;
        } catch (IllegalArgumentException ex) {
            boolean oneWord = !StringUtils.containsWhitespace(request) && !request.contains("/");
            err.print("beacon.print cannot print %s.%s\n"
                    .formatted(Texts.quote(request), oneWord ? "" : " " + ex.getMessage()));
            err.print("Give it 'routes', 'access', 'yaml', or a request such as 'GET /users/7'.\n");
            return BAD_VALUE;
        }
    }
}
