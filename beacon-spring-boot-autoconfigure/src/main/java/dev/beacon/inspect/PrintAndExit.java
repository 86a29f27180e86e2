package dev.beacon.inspect;

import dev.beacon.Router;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.AccessChanges;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.inspect.export.RouteExporter.Export;
import dev.beacon.inspect.minimal.MinimalStart;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/**
 * Answers {@code beacon.print} and ends the process, at the point where Spring would create the singletons. Without that
 * property, it does nothing.
 */
public record PrintAndExit(ApplicationContext context) implements BeanFactoryInitializer<ListableBeanFactory> {

    public static final String DEFAULT_BASELINE = "access.baseline";

    static final int FAILED = 1;
    private static final int DONE = 0;
    private static final int BAD_INPUT = 2;
    private static final int MORE_MAY_GET_IN = 3;
    private static final int OTHER_CHANGES = 4;

    @Override
    public void initialize(ListableBeanFactory beans) {
        String value = context.getEnvironment().getProperty("beacon.print", "");
        if (value.isBlank()) {
            return;
        }
        context.getBean(MinimalStart.class).run();
        // System.out leads to standard error by now: see QuietWhilePrinting.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        RouteTable table = context.getBean(LiveTable.class).current();
        int exitCode = print(value, context.getBean(Router.class), table, context, out, System.err);
        System.err.flush();
        // Halt, since an orderly shutdown would create the beans that listen for it, and make services flush and
        // publish.
        Runtime.getRuntime().halt(out.checkError() ? FAILED : exitCode);
    }

    /**
     * Prints nothing but the answer to {@code out}, so that it can be piped, and returns the process's exit code. Without an
     * {@code application}, it knows only the routes.
     */
    static int print(
            String value,
            Router router,
            RouteTable table,
            @Nullable ApplicationContext application,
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
        if (wanted.equalsIgnoreCase("baseline") && application != null) {
            out.print(AccessChanges.baselineOf(report(application), profiles(application)));
            return DONE;
        }
        if (wanted.equalsIgnoreCase("changes") && application != null) {
            return changes(application, out, err);
        }
        ApplicationRoot root = application == null ? null : application.getBean(ApplicationRoot.class);
        return wanted.equalsIgnoreCase("yaml") ? export(table, out, err) : explain(wanted, router, root, out, err);
    }

    private static AccessReport report(ApplicationContext application) {
        return application.getBean(AccessReports.class).current();
    }

    private static List<String> profiles(ApplicationContext application) {
        return AccessChanges.profilesOf(application.getEnvironment());
    }

    private static int changes(ApplicationContext application, PrintStream out, PrintStream err) {
        String file = application.getEnvironment().getProperty("beacon.baseline", DEFAULT_BASELINE);
        List<String> profiles = profiles(application);
        AccessReport report = report(application);
        AccessChanges changes;
        try {
            changes = new AccessChanges(Path.of(file), report, profiles);
        } catch (Mistake | InvalidPathException unreadable) {
            err.print(Texts.printable(unreadable.getMessage()) + "\n");
            return BAD_INPUT;
        }
        out.print(changes.markdown());
        if (changes.isEmpty()) {
            return DONE;
        }
        out.print("\nIf this is meant, run the application with %s, and commit that file.\n"
                .formatted(AccessChanges.code("--beacon.print=baseline > " + file)));
        return changes.mayLetMoreIn() ? MORE_MAY_GET_IN : OTHER_CHANGES;
    }

    private static int export(RouteTable table, PrintStream out, PrintStream err) {
        Export export = RouteExporter.export(table);
        out.print(export.yaml());
        if (export.leftOut().isEmpty()) {
            return DONE;
        }
        err.print("The export is incomplete:\n");
        export.leftOut().forEach(mistake -> err.print("\n" + mistake + "\n"));
        return FAILED;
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
            err.print(
                    "Give it 'routes', 'access', 'baseline', 'changes', 'yaml', or a request such as 'GET /users/7'.\n");
            return BAD_INPUT;
        }
    }
}
