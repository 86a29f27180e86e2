package dev.beacon.path;

import dev.beacon.path.constraint.StepBudget;
import dev.beacon.support.Mistake;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/**
 * The parsed domain and path of one route.
 *
 * @param text the path as text
 * @param forms a form that keeps an optional part comes before the form that drops it, taking the parts from the left
 */
public record RoutePattern(
        @Nullable HostPattern host, PathText path, String text, Signature signature, List<PathForm> forms) {

    /** As it was written. */
    public @Nullable String domain() {
        return host == null ? null : host.text();
    }

    /** The domain's, the path's, and then the defaults that are only added to each match. */
    public List<Parameter> parameters() {
        return signature.parameters();
    }

    /** The domain and the {@linkplain PathForm#shape() shape} of each form. */
    public List<String> shapes() {
        return shapesOn(domain());
    }

    /** The shapes that the path has on another domain. */
    public List<String> shapesOn(@Nullable String domain) {
        return forms.stream()
                .map(form -> (domain == null ? "" : domain) + " " + form.shape())
                .toList();
    }

    /** Whether any two forms {@linkplain PathForm#mayOverlap may overlap}. Domains do not count. */
    public boolean mayOverlap(RoutePattern other) {
        for (PathForm ours : forms) {
            for (PathForm theirs : other.forms) {
                if (ours.mayOverlap(theirs)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether matching may spend from a {@link StepBudget}. */
    public boolean backtracks() {
        return signature.backtracks()
                || (CollectionUtils.lastElement(forms.get(0).segments()) instanceof RegexSegment regex
                        && regex.backtracks());
    }

    /**
     * The URL from which this route reads these values. Those that it has no parameter for become the query.
     *
     * @param values strings, lists of strings, and nulls for no value
     * @throws Mistake if there is no such URL
     */
    public Link fill(Map<String, ?> values) {
        return new LinkWriter(this, values).write();
    }

    /** Throws a {@link Mistake} if {@link #fill} must fail for values of these names, whatever they are. */
    public void checkCanFill(Set<String> names) {
        new LinkWriter(
                        this,
                        names.stream().filter(Objects::nonNull).collect(Collectors.toMap(name -> name, name -> "")))
                .checkNames();
    }

    /** Whether a URL might be read in another way than it was written. */
    boolean isAmbiguous() {
        return forms.size() > 1 || forms.get(0).isAmbiguous() || (host != null && host.isAmbiguous());
    }

    @Override
    public String toString() {
        return host == null ? text : host.text() + text;
    }
}
