package dev.beacon.table;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.path.tree.RouteTreeBuilder;
import dev.beacon.table.chain.Chain;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table's {@code when} rules. A rule that covers a route wholly is compiled into the route's chain. A rule that
 * covers only some of its requests, as {@code /files/private/**} does for {@code /files/{*rest}}, is added to each
 * request that it fits.
 */
public final class Whens {

    private static final Pattern ENCODED_SLASH = Pattern.compile("%2[Ff]");

    private final List<When> all;
    private final Comparator<When> declaredOrder;
    private final RouteTree<When> tree;
    private final PathIndex<When> index = new PathIndex<>();

    public Whens(List<When> all) {
        this.all = List.copyOf(all);
        RouteTreeBuilder<When> builder = RouteTree.builder();
        IdentityHashMap<When, Integer> positions = new IdentityHashMap<>();
        for (When when : all) {
            positions.put(when, positions.size());
            builder.add(when.pattern(), when.methods(), when);
            when.pattern().forms().forEach(form -> index.add(form, when));
        }
        this.declaredOrder = Comparator.comparing(positions::get);
        this.tree = builder.build();
    }

    List<When> all() {
        return all;
    }

    boolean hasDomains() {
        return tree.hasDomains();
    }

    List<When> guardingNear(PathForm form) {
        return index.overlapping(form).stream().filter(When::hasCheck).toList();
    }

    /** The rules that every request for a route fits, in declared order. */
    public List<When> covering(RoutePattern pattern, MethodSet methods) {
        return near(pattern, when -> when.coverage(pattern, methods) == Coverage.ALL);
    }

    /** The rules that fit all URLs of at least one of a route's forms, for at least one of its methods. */
    public List<When> coveringAnyForm(RoutePattern pattern, MethodSet methods) {
        return near(
                pattern,
                when -> when.coverage(methods) != Coverage.NONE
                        && pattern.forms().stream()
                                .anyMatch(form -> when.coverage(form, pattern.domain()) == Coverage.ALL));
    }

    /** The route's chain with every {@code when} that some request for it may fit. */
    Chain widestChain(CompiledRoute route) {
        // A mounted method keeps the rules that cover its own URL, also where another mapping serves it.
        SortedSet<When> fitting = new TreeSet<>(declaredOrder);
        fitting.addAll(route.coveringWhens());
        fitting.addAll(near(route.pattern(), when -> when.coverage(route.pattern(), route.methods()) != Coverage.NONE));
        return join(route.declaredChain(), fitting);
    }

    private List<When> near(RoutePattern pattern, Predicate<When> wanted) {
        if (all.isEmpty()) {
            return List.of();
        }
        SortedSet<When> near = new TreeSet<>(declaredOrder);
        pattern.forms().forEach(form -> near.addAll(index.overlapping(form)));
        return near.stream().filter(wanted).toList();
    }

    /** The route's chain with all that fits this request, or {@code null} where matching was too costly. */
    @Nullable
    Chain chainFor(CompiledRoute route, RequestLine request) {
        if (all.isEmpty()) {
            return route.chain();
        }
        SortedSet<When> fitting = new TreeSet<>(declaredOrder);
        fitting.addAll(route.coveringWhens());
        for (String spelling : spellings(request)) {
            List<Hit<When>> hits =
                    tree.findAll(request.method(), request.host(), request.port(), spelling, request.start());
            if (hits == null) {
                return null;
            }
            hits.forEach(hit -> fitting.add(hit.value()));
        }
        return fitting.size() == route.coveringWhens().size() ? route.chain() : join(route.declaredChain(), fitting);
    }

    static Chain join(Chain declared, Collection<When> whens) {
        Chain whole = declared;
        for (When when : whens) {
            whole = whole.then(when.chain());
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
