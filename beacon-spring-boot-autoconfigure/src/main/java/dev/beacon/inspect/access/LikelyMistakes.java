package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Audience;
import dev.beacon.Endpoint.Kind;
import dev.beacon.path.PathForm;
import dev.beacon.table.CompiledRoute;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Points at the endpoints whose access is likely not what their author meant. */
record LikelyMistakes(AccessSurvey survey, SecurityRules security) {

    private static final Set<Kind> OWN = Set.of(Kind.ROUTE, Kind.ANNOTATED, Kind.FUNCTIONAL, Kind.VIEW);
    private static final List<Audience> WIDEST_FIRST =
            List.of(Audience.ANYONE, Audience.SIGNED_IN, Audience.RESTRICTED);

    Stream<String> among(List<SurveyedEndpoint> endpoints) {
        List<SurveyedEndpoint> own = endpoints.stream()
                .filter(endpoint -> OWN.contains(endpoint.getKind()))
                .toList();
        Map<String, String> pathsByShape = new HashMap<>();
        own.forEach(endpoint ->
                endpoint.mapped().forms().forEach(form -> pathsByShape.putIfAbsent(form.shape(), endpoint.getPath())));
        Collection<List<SurveyedEndpoint>> classes = own.stream()
                .filter(endpoint -> endpoint.getKind() != Kind.FUNCTIONAL
                        && endpoint.mapped().method() != null)
                .collect(Collectors.groupingBy(endpoint -> methodOf(endpoint).type()))
                .values();
        return Stream.of(
                        own.stream().flatMap(endpoint -> openThroughVariable(endpoint, pathsByShape)),
                        classes.stream().flatMap(this::lackingAnnotation),
                        own.stream().flatMap(this::answeredByFilter))
                .flatMap(findings -> findings);
    }

    /**
     * Finds an endpoint that is open only by a rule for another, as {@code /posts/mine} by one for
     * <code>/posts/{slug}</code>.
     */
    private Stream<String> openThroughVariable(SurveyedEndpoint endpoint, Map<String, String> pathsByShape) {
        if (endpoint.getAudience() != Audience.ANYONE || isMarkedPublic(endpoint)) {
            return Stream.empty();
        }
        PathForm form = endpoint.mapped().forms().get(0);
        Set<String> meant = new TreeSet<>();
        Predicate<PathForm> isForVariable = rule -> {
            boolean hasVariable = rule.elastic() == rule.segments().size()
                    && Mapped.isWithin(form, rule)
                    && !rule.shape().equals(form.shape());
            String other = hasVariable ? pathsByShape.get(rule.shape()) : null;
            if (other != null) {
                meant.add(other);
            }
            return other != null;
        };
        return survey.assess(endpoint.mapped(), isForVariable).getAudience() == Audience.ANYONE || isAnnotated(endpoint)
                ? Stream.empty()
                : Stream.of("%s is open only through the URL rule for %s. If that is meant, give its path a rule too."
                        .formatted(describe(endpoint), String.join(" and ", meant)));
    }

    private Stream<String> lackingAnnotation(List<SurveyedEndpoint> ofClass) {
        Map<Boolean, List<SurveyedEndpoint>> annotated =
                ofClass.stream().collect(Collectors.partitioningBy(this::isAnnotated));
        List<SurveyedEndpoint> guarded = annotated.getOrDefault(true, List.of()).stream()
                .filter(endpoint ->
                        !security.ofMethod(methodOf(endpoint)).stream().allMatch(Admission.EVERYONE::isAsNarrowAs))
                .filter(endpoint -> endpoint.getAudience() != Audience.ANYONE)
                .toList();
        int widestGuarded =
                guarded.stream().mapToInt(LikelyMistakes::narrowness).min().orElse(0);
        // Letting more callers read than write is a common design.
        boolean guardsReading = guarded.stream().anyMatch(LikelyMistakes::onlyReads);
        return annotated.getOrDefault(false, List.of()).stream()
                .filter(endpoint -> narrowness(endpoint) < widestGuarded && (guardsReading || !onlyReads(endpoint)))
                .filter(endpoint -> !isMarkedPublic(endpoint) && !hasRuleOfItsOwn(endpoint))
                .map(endpoint ->
                        "%s has no security annotation, and lets more callers in than its class's handlers that have one."
                                .formatted(describe(endpoint)));
    }

    private Stream<String> answeredByFilter(SurveyedEndpoint endpoint) {
        Mapped mapped = endpoint.mapped();
        // A login page that names no method is meant to leave its POST to the filter.
        Set<String> methods =
                mapped.methods().isAny() ? Set.of("GET") : mapped.methods().names();
        List<String> findings = new ArrayList<>();
        for (String method : methods) {
            Requests requests = survey.requests(mapped, mapped.forms().get(0), method);
            for (Map.Entry<String, Likelihood> filter :
                    security.filtersOf(requests).entrySet()) {
                if (filter.getValue() == Likelihood.ALWAYS) {
                    findings.add("%s never gets a %s: Spring Security's %s answers first."
                            .formatted(describe(endpoint), method, filter.getKey()));
                    break;
                }
            }
        }
        return findings.stream();
    }

    /** Whether a URL rule for just this path gives the endpoint its audience. */
    private boolean hasRuleOfItsOwn(SurveyedEndpoint endpoint) {
        String shape = endpoint.mapped().forms().get(0).shape();
        return survey.assess(endpoint.mapped(), rule -> rule.shape().equals(shape))
                        .getAudience()
                != endpoint.getAudience();
    }

    private boolean isAnnotated(SurveyedEndpoint endpoint) {
        return endpoint.mapped().method() != null && security.isAnnotated(methodOf(endpoint));
    }

    private static boolean isMarkedPublic(SurveyedEndpoint endpoint) {
        CompiledRoute route = endpoint.mapped().route();
        return route != null && route.isPublic();
    }

    private static boolean onlyReads(Endpoint endpoint) {
        return !endpoint.getMethods().isEmpty() && Set.of("GET", "HEAD").containsAll(endpoint.getMethods());
    }

    /** Higher for a narrower audience. Where code of the application decides, it counts as the narrowest. */
    private static int narrowness(Endpoint endpoint) {
        int index = WIDEST_FIRST.indexOf(endpoint.getAudience());
        return index < 0 ? WIDEST_FIRST.size() - 1 : index;
    }

    private static Mapped.CalledMethod methodOf(SurveyedEndpoint endpoint) {
        return Objects.requireNonNull(endpoint.mapped().method());
    }

    private static String describe(Endpoint endpoint) {
        return endpoint + " (" + endpoint.getHandler() + ")";
    }
}
