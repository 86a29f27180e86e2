package dev.beacon.inspect.access;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one HTTP method for one path, of which a rule may select all, some or none.
 *
 * @param endpoint what serves them; {@code null} for the requests that a URL rule speaks of, whatever serves those
 * @param guardedByWhen whether a {@code when} adds a check to them
 */
public record Requests(
        String method, PathForm form, @Nullable Mapped endpoint, Likelihood guardedByWhen, Inventory inventory) {

    /**
     * Whether a path takes these requests. URLs that another endpoint serves do not count: a rule for {@code /login}
     * opens no static file if a controller has that path.
     */
    public Likelihood fit(PathForm path) {
        Coverage coverage = Coverage.of(path, form);
        boolean goElsewhere =
                coverage == Coverage.PART && endpoint != null && inventory.servesElsewhere(path, method, endpoint);
        return goElsewhere ? Likelihood.NEVER : Likelihood.of(coverage);
    }
}
