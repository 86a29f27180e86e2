package dev.beacon.match;

import dev.beacon.pattern.HostPattern;
import dev.beacon.pattern.Mismatch;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.Signature;
import dev.beacon.pattern.StepBudget;
import dev.beacon.pattern.Variant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One variant of one route. Precedence does not depend on the request, except for HEAD, so it is settled once, as
 * two numbers.
 */
final class Candidate {

    final Route route;
    final Variant variant;
    final Methods methods;
    final Signature signature;
    final @Nullable HostPattern host;

    /** These two are copies, so that a look-up in a large table need not fetch the route and the variant. */
    final Object value;

    final boolean capturesInOrder;

    /** Lower for a more specific domain and path; equal where they are equally specific. */
    final int tier;

    /** The order of declaration, of routes and then of their variants. */
    private final int order;

    /** The one hit of a candidate that reads nothing from a request. */
    private final @Nullable Hit<?> constant;

    private Candidate(Route route, Variant variant, int tier, int order) {
        this.route = route;
        this.variant = variant;
        this.methods = route.methods();
        this.signature = variant.signature();
        this.host = route.pattern().host();
        this.value = route.value();
        this.capturesInOrder = variant.capturesInOrder();
        this.tier = tier;
        this.order = order;
        boolean reads = variant.hasParameters() || (host != null && host.hasParameters());
        this.constant = reads ? null : new Hit<>(this, signature.newValues());
    }

    /** The variants of all routes, in the order of declaration. */
    static List<Candidate> rank(List<Route> routes) {
        List<String> ranks = new ArrayList<>(routes.size());
        routes.forEach(route -> addRanks(route.pattern(), ranks));
        Map<String, Integer> tiers = new HashMap<>();
        new TreeSet<>(new HashSet<>(ranks)).forEach(rank -> tiers.put(rank, tiers.size()));
        List<Candidate> candidates = new ArrayList<>(ranks.size());
        routes.forEach(route -> {
            for (Variant variant : route.pattern().variants()) {
                int order = candidates.size();
                candidates.add(new Candidate(route, variant, tiers.getOrDefault(ranks.get(order), 0), order));
            }
        });
        return candidates;
    }

    /** A rank starts with a digit, so a space puts those with a domain first. */
    private static void addRanks(RoutePattern pattern, List<String> ranks) {
        HostPattern host = pattern.host();
        for (Variant variant : pattern.variants()) {
            ranks.add(host == null ? variant.rank() : " " + host.rank() + variant.rank() + host.labelRank());
        }
    }

    /** Puts the winner first. */
    static Comparator<Candidate> precedence(String method) {
        return (one, other) -> one.compareTo(other, method);
    }

    boolean beats(Candidate other, String method) {
        return compareTo(other, method) < 0;
    }

    private int compareTo(Candidate other, String method) {
        if (tier != other.tier) {
            return Integer.compare(tier, other.tier);
        }
        int preferred = Boolean.compare(other.methods.isPreferredFor(method), methods.isPreferredFor(method));
        return preferred != 0 ? preferred : Integer.compare(order, other.order);
    }

    /** A hit whose values are still to be read. */
    Hit<?> newHit() {
        return constant != null ? constant : new Hit<>(this, signature.newValues());
    }

    /** Reads the request's host, which is null if it is no host name, into the values, or says why it does not fit. */
    @Nullable
    Mismatch readHost(@Nullable String name, int port, @Nullable Object[] values, StepBudget budget) {
        if (host == null) {
            return null;
        }
        return name == null ? Mismatch.SHAPE : host.read(name, port, values, budget);
    }
}
