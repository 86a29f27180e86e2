package dev.beacon.inspect;

import dev.beacon.Router;
import dev.beacon.support.Texts;
import dev.beacon.table.RouteTable;
import dev.beacon.yaml.export.RouteExporter;
import dev.beacon.yaml.export.RouteExporter.Export;
import java.io.PrintStream;
import org.springframework.util.StringUtils;

/** Answers {@code beacon.print}. The answer alone goes to {@code out}, so that it can be piped. */
final class PrintCommand {

    private static final int DONE = 0;
    private static final int INCOMPLETE = 1;
    private static final int BAD_VALUE = 2;

    private final Router router;
    private final RouteTable table;

    PrintCommand(Router router, RouteTable table) {
        this.router = router;
        this.table = table;
    }

    /** Prints what {@code value} asks for, and returns the process's exit code. */
    int run(String value, PrintStream out, PrintStream err) {
        String wanted = value.strip();
        if (wanted.equalsIgnoreCase("routes")) {
            out.print(RouteListing.of(table));
            return DONE;
        }
        return wanted.equalsIgnoreCase("yaml") ? export(out, err) : explain(wanted, out, err);
    }

    private int export(PrintStream out, PrintStream err) {
        Export export = RouteExporter.export(table);
        out.print(export.yaml());
        if (export.leftOut().isEmpty()) {
            return DONE;
        }
        err.print("The export is incomplete:\n");
        export.leftOut().forEach(mistake -> err.print("\n" + mistake + "\n"));
        return INCOMPLETE;
    }

    private int explain(String request, PrintStream out, PrintStream err) {
        try {
            out.print(Question.parse(request).ask(router) + "\n");
            return DONE;
        } catch (IllegalArgumentException ex) {
            boolean oneWord = !StringUtils.containsWhitespace(request) && !request.contains("/");
            err.print("beacon.print cannot print %s.%s\n"
                    .formatted(Texts.quote(request), oneWord ? "" : " " + ex.getMessage()));
            err.print("Give it 'routes', 'yaml', or a request such as 'GET /users/7'.\n");
            return BAD_VALUE;
        }
    }
}
