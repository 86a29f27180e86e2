package dev.beacon.compile.thymeleaf;

import dev.beacon.Source;
import dev.beacon.serve.link.Links;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteNames;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.thymeleaf.TemplateEngine;

/** Refuses the links in templates that name no route, or lack a value that their route needs. */
public final class TemplateLinks implements TableCheck {

    private final ApplicationContext context;

    public TemplateLinks(ApplicationContext context) {
        this.context = context;
    }

    /** The templates are read anew for each table, since a template and a route are often changed together. */
    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.routes().isEmpty()) {
            return;
        }
        TemplateReader reader = new TemplateReader(call -> isRight(call, table));
        for (TemplateEngine engine : context.getBeanProvider(TemplateEngine.class)) {
            for (Template template : Template.allOf(engine, context)) {
                check(template.file(), reader.doubtfulCallsIn(template), table, mistakes);
            }
        }
    }

    private static boolean isRight(BeaconCall call, RouteTable table) {
        Mistakes found = new Mistakes();
        check("", call, Set.of(), table, found);
        return found.isEmpty();
    }

    private static void check(String file, List<BeaconCall> calls, RouteTable table, Mistakes mistakes) {
        // A template that asks whether a route exists may link to one that only some profiles have.
        Set<String> optional = calls.stream()
                .filter(call -> call.method().equals("hasRoute"))
                .flatMap(call -> call.literals().stream())
                .collect(Collectors.toSet());
        calls.forEach(call -> check(file, call, optional, table, mistakes));
    }

    private static void check(String file, BeaconCall call, Set<String> optional, RouteTable table, Mistakes mistakes) {
        Source source = new Source(file, call.line());
        String name = call.routeName();
        if (call.method().equals("isCurrent")) {
            call.literals().stream()
                    .filter(pattern -> !optional.contains(pattern))
                    .forEach(pattern -> RouteNames.checkPattern("isCurrent", pattern, table, source, mistakes));
        } else if (name != null && table.hasRoute(name)) {
            checkValues(table.route(name), call.valueNames(), source, mistakes);
        } else if (name != null && !optional.contains(name)) {
            mistakes.addAbsence(
                    source,
                    RouteNames.unknown(
                            "This links to " + Texts.quote(name) + ", but no route has that name.", name, table));
        }
    }

    private static void checkValues(
            CompiledRoute route, @Nullable Set<String> names, Source source, Mistakes mistakes) {
        try {
            if (names != null) {
                Links.checkNames(route, names);
            }
        } catch (Mistake mistake) {
            String link = "This links to %s (%s). ".formatted(Texts.quote(route.getName()), route.getPath());
            mistakes.add(source, link + mistake.problem(), mistake.remedy());
        }
    }
}
