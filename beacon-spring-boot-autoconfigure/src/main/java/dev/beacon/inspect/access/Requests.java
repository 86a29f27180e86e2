package dev.beacon.inspect.access;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one HTTP method for one path, of which a rule may select all, some or none.
 *
 * @param endpoint what serves them; {@code null} for the requests that a URL rule speaks of, whatever serves those
 * @param guardedByWhen whether a {@code when} adds a check to them
 * @param ignored the paths of rules to read as if they were not there
 * @param inAnyCase whether {@code /ADMIN} is among the requests for {@code /admin}
 */
public record Requests(
        String method,
        PathForm form,
        @Nullable Mapped endpoint,
        Likelihood guardedByWhen,
        Inventory inventory,
        Predicate<PathForm> ignored,
        boolean inAnyCase) {

    static final Predicate<PathForm> NO_PATH = path -> false;

    public Requests(
            String method, PathForm form, @Nullable Mapped endpoint, Likelihood guardedByWhen, Inventory inventory) {
        this(method, form, endpoint, guardedByWhen, inventory, NO_PATH, false);
    }

    /**
     * The same requests as the URL rules see them, before a later filter changes their method or path.
     */
    public Requests sentAs(String otherMethod, PathForm otherForm) {
        return new Requests(otherMethod, otherForm, null, guardedByWhen, inventory, ignored, inAnyCase);
    }

    public Requests withForm(PathForm other) {
        return new Requests(method, other, endpoint, guardedByWhen, inventory, ignored, inAnyCase);
    }

    public Requests withAnyCase() {
        return new Requests(method, form, endpoint, guardedByWhen, inventory, ignored, true);
    }

    /**
     * Whether a path takes these requests. URLs that another endpoint serves do not count: a rule for {@code /login}
     * opens no static file if a controller has that path.
     */
    public Likelihood fit(PathForm path) {
        Coverage coverage = Coverage.of(path, form);
        if (coverage == Coverage.NONE || ignored.test(path)) {
            return Likelihood.NEVER;
        }
        boolean goElsewhere =
                coverage == Coverage.PART && endpoint != null && inventory.servesElsewhere(path, method, endpoint);
        return goElsewhere ? Likelihood.NEVER : Likelihood.of(coverage);
    }
}
