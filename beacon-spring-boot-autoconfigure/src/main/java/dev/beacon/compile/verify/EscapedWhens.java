package dev.beacon.compile.verify;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.When;
import dev.beacon.table.chain.Check;
import java.util.List;
import java.util.stream.Stream;

/**
 * Refuses a route whose optional part takes it out of a {@code when} with a check, as {@code /de/admin/x} escapes
 * {@code /admin/**}. A rule that names the optional part, as {@code /posts/:id/edit} does for {@code
 * /posts/:id(/edit)}, is meant for that form alone.
 */
public final class EscapedWhens implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (table.whens().stream().noneMatch(When::hasCheck)) {
            return;
        }
        for (CompiledRoute route : table.routes()) {
            if (route.pattern().forms().size() > 1 && route.hasWholeChain()) {
                route.pattern().forms().stream()
                        .flatMap(form -> escapes(table, route, form))
                        .findFirst()
                        .ifPresent(problem -> mistakes.add(
                                route.getSource(),
                                problem,
                                "Write the optional part in the when's path too, or give the route the check."));
            }
        }
    }

    /** The ways in which an optional part, added to this form, loses a check. */
    private static Stream<String> escapes(RouteTable table, CompiledRoute route, PathForm form) {
        return table.guardingWhensNear(form).stream()
                .filter(when -> isMeantFor(when, route, form))
                .flatMap(when -> longerForms(route, form)
                        .filter(longer ->
                                !keepsChecks(table, route, longer, when, when.coverage(form, route.getDomain())))
                        .map(longer -> "%s is also served at %s, which the when for %s (%s) does not guard."
                                .formatted(route, longer, when.pattern(), when.source())));
    }

    /**
     * Whether the rule is aimed at this route. {@code /:page} also takes {@code /admin}, but {@code /admin/**} is not
     * aimed at it.
     */
    private static boolean isMeantFor(When when, CompiledRoute route, PathForm form) {
        Coverage coverage = when.coverage(form, route.getDomain());
        boolean startsWithLiteral =
                !form.segments().isEmpty() && form.segments().get(0).type() == Segment.Type.LITERAL;
        return when.coverage(route.methods()) != Coverage.NONE
                && (coverage == Coverage.ALL || (coverage == Coverage.PART && startsWithLiteral));
    }

    /**
     * For the form with no optional part, all other forms. For any other, the forms that add a prefix to it.
     */
    private static Stream<PathForm> longerForms(CompiledRoute route, PathForm form) {
        List<PathForm> forms = route.pattern().forms();
        boolean isShortest = form.equals(forms.get(forms.size() - 1));
        return forms.stream().filter(other -> !other.equals(form) && (isShortest || endsWith(other, form)));
    }

    private static boolean endsWith(PathForm longer, PathForm form) {
        List<Segment> segments = longer.segments();
        int prefix = segments.size() - form.segments().size();
        return prefix > 0 && segments.subList(prefix, segments.size()).equals(form.segments());
    }

    /** Whether the route itself, or rules that cover this much of the form, give it every check of {@code when}. */
    private static boolean keepsChecks(
            RouteTable table, CompiledRoute route, PathForm form, When when, Coverage needed) {
        Coverage methods = when.coverage(route.methods());
        Stream<Check> added = table.guardingWhensNear(form).stream()
                .filter(other -> other.coverage(form, route.getDomain()).compareTo(needed) >= 0
                        && other.coverage(route.methods()).compareTo(methods) >= 0)
                .flatMap(other -> other.chain().checks().stream());
        List<Object> kept = Stream.concat(route.chain().checks().stream(), added)
                .map(Check::key)
                .toList();
        return when.chain().checks().stream().map(Check::key).allMatch(kept::contains);
    }
}
