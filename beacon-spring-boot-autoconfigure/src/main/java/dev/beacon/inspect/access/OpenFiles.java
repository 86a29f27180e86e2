package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Audience;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.tree.PathIndex;
import java.util.List;
import java.util.stream.Stream;

/**
 * Splits a pattern of static files by the URL rules that open parts of it. With {@code permitAll} for {@code /css/**},
 * that path gets an open row, and the row of {@code /**} covers all other files.
 */
record OpenFiles(AccessSurvey survey, SecurityRules security) {

    List<SurveyedEndpoint> rowsOf(Mapped files) {
        PathForm whole = files.forms().get(0);
        List<Mapped> parts = files.reachingMethods().stream()
                .flatMap(method -> security.openPatterns(survey.requests(files, whole, method)).stream())
                .distinct()
                .map(files::at)
                .filter(part -> Mapped.isWithin(part.forms().get(0), whole))
                .toList();
        // A part needs no row if it is open only through a smaller part, as /api/** is through a rule for /api/docs/**.
        PathIndex<Mapped> candidates = index(parts);
        List<Mapped> open = parts.stream()
                .filter(part ->
                        SurveyedEndpoint.isOpen(assessRest(part, candidates).getAudience()))
                .toList();
        PathIndex<Mapped> rows = index(open);
        SurveyedEndpoint rest = assessRest(files, rows);
        return rest.getAudience() == Audience.ANYONE
                ? List.of(survey.assess(files))
                : Stream.concat(Stream.of(rest), open.stream().map(part -> assessRest(part, rows)))
                        .toList();
    }

    /** The audience of the files that lie in none of the smaller {@code parts}. */
    private SurveyedEndpoint assessRest(Mapped files, PathIndex<Mapped> parts) {
        PathForm whole = files.forms().get(0);
        return survey.assess(
                files,
                rule -> parts.overlapping(rule).stream()
                        .filter(part -> Mapped.isWithin(part.forms().get(0), whole))
                        .flatMap(part -> part.forms().stream())
                        .anyMatch(form -> Coverage.of(form, rule) == Coverage.ALL));
    }

    private static PathIndex<Mapped> index(List<Mapped> parts) {
        PathIndex<Mapped> index = new PathIndex<>();
        parts.forEach(part -> index.add(part.forms(), part));
        return index;
    }
}
