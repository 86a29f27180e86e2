package dev.beacon.pattern;

import dev.beacon.pattern.constraint.StepBudget;
import dev.beacon.support.Mistake;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parsed domain and path of one route. Immutable. */
public final class RoutePattern {

    private final @Nullable HostPattern host;
    private final PathText path;
    private final String text;
    private final Signature signature;
    private final List<PathForm> forms;
    private final List<PathForm> ranked;
    private final boolean backtracks;

    public RoutePattern(
            @Nullable HostPattern host,
            PathText path,
            String text,
            Signature signature,
            List<PathForm> forms,
            boolean regexBacktracks) {
        this.host = host;
        this.path = path;
        this.text = text;
        this.signature = signature;
        this.forms = List.copyOf(forms);
        this.ranked = forms.size() == 1
                ? this.forms
                : forms.stream()
                        .sorted(Comparator.comparing(each -> each.rank()))
                        .toList();
        this.backtracks = regexBacktracks || signature.backtracks();
    }

    /** As it was written. */
    public @Nullable String domain() {
        return host == null ? null : host.text();
    }

    public @Nullable HostPattern host() {
        return host;
    }

    public PathText path() {
        return path;
    }

    /** The path as text. */
    public String text() {
        return text;
    }

    /** The domain's, the path's, and then the defaults that are only added to each match. */
    public List<Parameter> parameters() {
        return signature.parameters();
    }

    /** A form that keeps an optional part comes before the form that drops it, taking the parts from the left. */
    public List<PathForm> forms() {
        return forms;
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
        return backtracks;
    }

    /**
     * The URL from which this route reads these values. Those that it has no parameter for become the query.
     *
     * @param values strings, lists of strings, and nulls for no value
     * @throws Mistake if there is no such URL
     */
    public Link fill(Map<String, ?> values) {
        return new LinkWriter(this).write(values);
    }

    Signature signature() {
        return signature;
    }

    /** The forms in the order in which they win. */
    List<PathForm> ranked() {
        return ranked;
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
