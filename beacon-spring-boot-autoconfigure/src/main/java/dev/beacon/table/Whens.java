package dev.beacon.table;

import dev.beacon.match.Hit;
import dev.beacon.match.MethodSet;
import dev.beacon.match.PathIndex;
import dev.beacon.match.RouteTree;
import dev.beacon.match.RouteTreeBuilder;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.Coverage;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.RoutePattern;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds a table's {@code when} middleware to the requests that it fits. */
public final class Whens {

    private static final Pattern ENCODED_SLASH = Pattern.compile("%2[Ff]");

    private final List<When> all;
    private final RouteTree<Integer> positions;

    /** Those with a check or a throttle. The others ask nothing of a route. */
    private final PathIndex<When> demanding = new PathIndex<>();

    public Whens(List<When> all) {
        this.all = List.copyOf(all);
        RouteTreeBuilder<Integer> builder = RouteTree.builder();
        for (int i = 0; i < all.size(); i++) {
            builder.add(all.get(i).pattern(), all.get(i).methods(), i);
        }
        this.positions = builder.build();
        for (When when : all) {
            if (when.chain().needs().findAny().isPresent()) {
                when.pattern().forms().forEach(form -> demanding.add(form, when));
            }
        }
    }

    List<When> all() {
        return all;
    }

    boolean hasDomains() {
        return positions.hasDomains();
    }

    List<When> guardingNear(PathForm form) {
        return demanding.overlapping(form).stream()
                .filter(when -> !when.chain().checks().isEmpty())
                .toList();
    }

    /** The chains with a check or a throttle that a route is sure to get, for all URLs of one of its forms. */
    public List<Chain> certainFor(RoutePattern pattern, MethodSet methods) {
        if (all.isEmpty()) {
            return List.of();
        }
        return pattern.forms().stream()
                .flatMap(form -> demanding.overlapping(form).stream()
                        .filter(when -> when.methods().overlaps(methods)
                                && when.coverage(form, pattern.domain()) == Coverage.ALL))
                .map(When::chain)
                .distinct()
                .toList();
    }

    /** The chain with all that fits added in declared order, or {@code null} where matching was too costly. */
    @Nullable
    Chain addTo(Chain chain, RequestLine request) {
        if (all.isEmpty()) {
            return chain;
        }
        SortedSet<Integer> fitting = new TreeSet<>();
        for (String spelling : spellings(request)) {
            List<Hit<Integer>> hits =
                    positions.findAll(request.method(), request.host(), request.port(), spelling, request.start());
            if (hits == null) {
                return null;
            }
            hits.forEach(hit -> fitting.add(hit.value()));
        }
        Chain whole = chain;
        for (int position : fitting) {
            whole = whole.then(all.get(position).chain());
        }
        return whole;
    }

    /** A route may serve both {@code /a} and {@code /a/}, so a {@code when} that fits either spelling applies to both. */
    private static List<String> spellings(RequestLine request) {
        String uri = request.uri();
        String other = uri.endsWith("/") ? uri.substring(0, Math.max(request.start(), uri.length() - 1)) : uri + "/";
        if (uri.indexOf('%', request.start()) < 0) {
            return List.of(uri, other);
        }
        return List.of(
                uri, other, withoutEncodedSlashes(uri, request.start()), withoutEncodedSlashes(other, request.start()));
    }

    /** A regex path fits nothing that has an encoded slash, so U+FFFD stands in for it. */
    private static String withoutEncodedSlashes(String uri, int start) {
        return uri.substring(0, start)
                + ENCODED_SLASH.matcher(uri.substring(start)).replaceAll("%EF%BF%BD");
    }
}
