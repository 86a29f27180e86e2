package dev.beacon.inspect.access;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A resource of a repository that Spring Data REST exports.
 *
 * @param calls the repository's methods that a request runs, each with its own method security
 */
record RepositoryRow(Mapped endpoint, List<Mapped.CalledMethod> calls) {

    static final String VARIABLE = "/{repository}";

    private static final Pattern CONTROLLERS = Pattern.compile(
            "org\\.springframework\\.data\\.rest\\.webmvc\\.Repository(Entity|Search|PropertyReference)Controller");

    /** Whether this is one of Spring Data REST's own mappings that stand for every repository. */
    static boolean isTemplate(Mapped endpoint) {
        return endpoint.route() == null
                && endpoint.method() != null
                && endpoint.path().contains(VARIABLE)
                && CONTROLLERS.matcher(endpoint.method().type().getName()).matches();
    }

    static Optional<RepositoryRow> serving(List<RepositoryRow> rows, PathForm path, String method) {
        return rows.stream()
                .filter(row -> row.endpoint.methods().contains(method))
                .filter(row -> Coverage.of(row.form(), path) == Coverage.ALL)
                .min(Comparator.comparing(RepositoryRow::form, PathForm::compareSpecificity));
    }

    private PathForm form() {
        return endpoint.forms().get(0);
    }
}
