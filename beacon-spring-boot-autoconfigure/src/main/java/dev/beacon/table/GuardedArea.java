package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.path.Coverage;
import dev.beacon.path.DecodedPath;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.constraint.StepBudget;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.table.chain.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The URLs that a declaration with a check seems to guard, such as all below {@code /admin} for a guarded group.
 *
 * @param domain {@code null} for every host
 * @param exempt the paths of the scopes inside it that say {@code withoutAuth}
 */
public record GuardedArea(
        Declarer declarer,
        Source source,
        @Nullable String domain,
        List<PathForm> paths,
        List<PathForm> exempt,
        MethodSet methods,
        List<Check> checks) {

    /** What made the area. */
    public enum Declarer {
        /** A group, a prefix, a domain or a class's routes. Its checks reach only what is declared inside it. */
        SCOPE,
        WHEN,
        GLOBALS
    }

    /**
     * Whether a handler's path is written under this area. {@code /{page}} takes the URL {@code /admin} too, but it is
     * not under {@code /admin/**}.
     */
    public boolean holds(PathForm form, @Nullable String ownDomain) {
        boolean sameDomain = domain != null && domain.equals(ownDomain);
        // A scope without a path of its own, as group("", ...), only shares its checks among its routes.
        boolean claimsUrls =
                declarer != Declarer.SCOPE || sameDomain || paths.stream().allMatch(path -> path.elastic() > 0);
        return claimsUrls
                && (domain == null || ownDomain == null || sameDomain)
                && paths.stream().anyMatch(path -> isUnder(form, path))
                && exempt.stream().noneMatch(path -> path.elastic() > 0 && isUnder(form, path));
    }

    private boolean isUnder(PathForm form, PathForm path) {
        Coverage coverage = Coverage.of(path, form);
        int fixed = path.elastic();
        if (coverage == Coverage.NONE || form.elastic() < fixed) {
            return false;
        }
        if (fixed < path.segments().size() && !path.endsInWildcard()) {
            return fitsExample(form, path);
        }
        for (int i = 0; i < fixed; i++) {
            Segment.Type ours = path.segments().get(i).type();
            boolean isLiteral = form.segments().get(i).type() == Segment.Type.LITERAL;
            // /orgs/new is not under the group /orgs/:org, nor is /about under /:tenant.
            boolean isBeside = declarer == Declarer.SCOPE && i == fixed - 1 && ours == Segment.Type.PLAIN && isLiteral;
            if (isBeside || (ours == Segment.Type.LITERAL && !isLiteral)) {
                return false;
            }
        }
        return true;
    }

    /** A regex, or a wildcard in the middle, cannot be compared by segments, so it is tried on one of the URLs. */
    private static boolean fitsExample(PathForm form, PathForm path) {
        DecodedPath example = DecodedPath.parse(form.shape().replace("{}", "1").replace("**", "1"), 0);
        @Nullable Object[] values = path.signature().newValues();
        try {
            return example == null || path.read(example, values, new StepBudget()) == null;
        } catch (StepBudget.Exhausted tooCostly) {
            return true;
        }
    }
}
