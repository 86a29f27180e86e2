package dev.beacon.inspect.access;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Finds the handlers that are moved away from a URL rule, a {@code when} or an interceptor: by a mount, as from
 * {@code /reports} to {@code /v2/reports}, or by an optional prefix, as from {@code /admin} to {@code /de/admin}.
 */
public final class MovedMethods implements TableCheck {

    private static final String OR_MARK =
            ", or add a check that takes its place. If the handler needs none, say withoutAuth.";

    private final ApplicationContext context;
    private final AccessReports reports;

    public MovedMethods(ApplicationContext context, AccessReports reports) {
        this.context = context;
        this.reports = reports;
    }

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (table.routes().stream().noneMatch(MovedMethods::needsChecking)) {
            return;
        }
        AccessSurvey survey = reports.survey(table);
        List<MappedInterceptor> interceptors = interceptors();
        for (Mapped endpoint : survey.inventory().endpoints()) {
            CompiledRoute route = endpoint.route();
            if (route != null && needsChecking(route)) {
                Move move = Move.of(route, endpoint);
                move.ruleLeftBehind(survey)
                        .ifPresent(rule -> mistakes.add(
                                route.getSource(),
                                move + ", away from the URL rule " + rule.operand() + ".",
                                "Give the new path the same rule" + OR_MARK));
                move.interceptorLeftBehind(interceptors)
                        .ifPresent(interceptor -> mistakes.add(
                                route.getSource(),
                                move + ", away from the interceptor " + Texts.nameOf(interceptor) + ".",
                                "Add the new path to the interceptor's patterns" + OR_MARK));
            }
        }
    }

    private static boolean needsChecking(CompiledRoute route) {
        boolean moves = route.handler().isMounted() ? !route.handler().isInPlace() : Move.hasOptionalPrefix(route);
        return moves && route.hasWholeChain() && route.chain().publicMarks() == 0;
    }

    private List<MappedInterceptor> interceptors() {
        AbstractHandlerMapping spring =
                context.getBean(AnnotatedControllers.class).spring().bean();
        return Stream.ofNullable(spring.getAdaptedInterceptors())
                .flatMap(Stream::of)
                .filter(MappedInterceptor.class::isInstance)
                .map(MappedInterceptor.class::cast)
                .toList();
    }
}
