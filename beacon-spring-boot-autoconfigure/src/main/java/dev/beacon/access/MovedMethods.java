package dev.beacon.access;

import dev.beacon.annotated.MountedHandler;
import dev.beacon.pattern.Coverage;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.SpringPath;
import dev.beacon.report.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.verify.GuardedArea;
import dev.beacon.verify.TableCheck;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Finds the mounts that move a method away from a URL rule or an interceptor, as from /reports to /v2/reports. */
public final class MovedMethods implements TableCheck {

    private static final String OR_MARK =
            ", or give the mount a check that takes its place. If the method needs none," + " say withoutAuth.";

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
        for (Mapped moved : survey.inventory().endpoints()) {
            CompiledRoute route = moved.route();
            if (route != null && needsChecking(route)) {
                Move move = new Move(route, (MountedHandler) route.handler(), moved);
                move.ruleLeftBehind(survey)
                        .ifPresent(rule -> mistakes.add(
                                route.source(),
                                move + ", away from the URL rule " + rule.operand() + ".",
                                "Give the new path the same rule in the security filter chain" + OR_MARK));
                move.interceptorLeftBehind(interceptors)
                        .ifPresent(interceptor -> mistakes.add(
                                route.source(),
                                move + ", away from the interceptor " + Texts.nameOf(interceptor) + ".",
                                "Add the new path to the interceptor's patterns" + OR_MARK));
            }
        }
    }

    private static boolean needsChecking(CompiledRoute route) {
        return route.handler().isMounted()
                && !route.handler().isInPlace()
                && route.hasWholeChain()
                && route.chain().publicMarks() == 0;
    }

    private List<MappedInterceptor> interceptors() {
        AbstractHandlerMapping spring = context.getBean("requestMappingHandlerMapping", AbstractHandlerMapping.class);
        return Stream.ofNullable(spring.getAdaptedInterceptors())
                .flatMap(Stream::of)
                .filter(MappedInterceptor.class::isInstance)
                .map(MappedInterceptor.class::cast)
                .toList();
    }

    private record Move(CompiledRoute route, MountedHandler mounted, Mapped now) {

        Optional<Admission> ruleLeftBehind(AccessSurvey survey) {
            Mapped before = now.at(SpringPath.write(oldPath()), MountedHandler.methodsOf(mounted.mapping()));
            return now.forms().stream()
                    .flatMap(form ->
                            now.reachingMethods().stream().flatMap(method -> rulesLeft(before, form, method, survey)))
                    .findFirst();
        }

        private Stream<Admission> rulesLeft(Mapped before, PathForm form, String method, AccessSurvey survey) {
            boolean hadMethod = before.reachingMethods().contains(method);
            if (hadMethod && isOldPath(form)) {
                return Stream.empty();
            }
            Admission audience = survey.admission(now, form, method);
            Map<Admission, Likelihood> newRules = survey.urlRules(now, form, method);
            return (hadMethod ? List.of(method) : before.reachingMethods())
                    .stream()
                            .flatMap(old -> survey.urlRules(before, oldPath(), old).entrySet().stream())
                            .filter(rule -> !stillHolds(rule.getKey(), rule.getValue(), audience, newRules))
                            .map(Map.Entry::getKey);
        }

        /** {@code selected} tells how many of the old URLs the rule was for. */
        private boolean stillHolds(
                Admission rule, Likelihood selected, Admission audience, Map<Admission, Likelihood> newRules) {
            // The application's own code may decide by the URL, so the same rule need not give the same answer.
            if (!rule.isUnreadable() && audience.isAsNarrowAs(rule)) {
                return true;
            }
            // A rule for some of the old URLs, as /files/secret of /files/{name}, needs one for some of the new.
            if (!rule.isUnreadable()
                    && selected == Likelihood.SOMETIMES
                    && newRules.keySet().stream().anyMatch(other -> other.isAsNarrowAs(rule))) {
                return true;
            }
            return !route.getAuth().isEmpty() && !audience.isPlainlyWiderThan(rule);
        }

        Optional<Object> interceptorLeftBehind(List<MappedInterceptor> all) {
            return all.stream()
                    .filter(mapped -> route.getAuth().isEmpty())
                    .filter(mapped ->
                            now.forms().stream().anyMatch(form -> !isOldPath(form) && !stillRuns(mapped, form, all)))
                    .<Object>map(MappedInterceptor::getInterceptor)
                    .findFirst();
        }

        /** One interceptor may be registered several times, with other patterns. */
        private boolean stillRuns(MappedInterceptor mapped, PathForm form, List<MappedInterceptor> all) {
            Coverage before = coverage(mapped, oldPath());
            return all.stream()
                    .filter(other -> other.getInterceptor().equals(mapped.getInterceptor()))
                    .anyMatch(other -> coverage(other, form).compareTo(before) >= 0);
        }

        private PathForm oldPath() {
            return mounted.path().form();
        }

        private boolean isOldPath(PathForm form) {
            return form.shape().equals(oldPath().shape());
        }

        @Override
        public String toString() {
            return "This mount moves %s from %s to %s"
                    .formatted(
                            now.handler(),
                            MountedHandler.methodsOf(mounted.mapping()) + " " + SpringPath.write(oldPath()),
                            route);
        }
    }

    private static Coverage coverage(MappedInterceptor interceptor, PathForm form) {
        Coverage included = widest(interceptor.getIncludePathPatterns(), form, Coverage.ALL);
        return switch (widest(interceptor.getExcludePathPatterns(), form, Coverage.NONE)) {
            case NONE -> included;
            case PART -> included.and(Coverage.PART);
            case ALL -> Coverage.NONE;
        };
    }

    private static Coverage widest(String @Nullable [] patterns, PathForm form, Coverage withoutPatterns) {
        return Stream.ofNullable(patterns)
                .flatMap(Stream::of)
                .flatMap(pattern -> Mapped.formsOf(pattern).stream())
                .map(pattern -> Coverage.of(pattern, form))
                .max(Comparator.naturalOrder())
                .orElse(withoutPatterns);
    }
}
