package dev.beacon.table;

import dev.beacon.match.Hit;
import dev.beacon.match.RouteTree;
import dev.beacon.middleware.Chain;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Adds a table's {@code when} middleware to the requests that it fits. */
public final class Whens {

    private final List<When> all;
    private final RouteTree<Integer> positions;

    public Whens(List<When> all) {
        this.all = List.copyOf(all);
        RouteTree.Builder<Integer> builder = RouteTree.builder();
        for (int i = 0; i < all.size(); i++) {
            builder.add(all.get(i).pattern(), all.get(i).methods(), i);
        }
        this.positions = builder.build();
    }

    List<When> all() {
        return all;
    }

    boolean hasDomains() {
        return positions.hasDomains();
    }

    /** The chain with all that fits added in declared order, or {@code null} where matching was too costly. */
    @Nullable
    Chain addTo(Chain chain, RequestLine request) {
        if (all.isEmpty()) {
            return chain;
        }
        // A wildcard route serves both spellings alike, so a slash more or less must not shake middleware off.
        String uri = request.uri();
        String other = uri.endsWith("/") ? uri.substring(0, Math.max(request.start(), uri.length() - 1)) : uri + "/";
        SortedSet<Integer> fitting = new TreeSet<>();
        for (String spelling : List.of(uri, other)) {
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
}
