package dev.beacon.path.tree;

import dev.beacon.path.HostPattern;
import dev.beacon.path.Mismatch;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.Signature;
import dev.beacon.path.constraint.StepBudget;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One form of one route. Precedence does not depend on the request, except for HEAD, so it is settled once, as
 * {@link #tier} and {@link #order}.
 */
final class Candidate {

    /** What was added to the builder, and a number that is lower for a route that was added earlier. */
    record AddedRoute(RoutePattern pattern, MethodSet methods, Object value, int order) {}

    final AddedRoute route;
    final PathForm form;
    final MethodSet methods;
    final Signature signature;
    final @Nullable HostPattern host;

    /** These two are copies, so that a look-up in a large table need not fetch the route and the form. */
    private final Object value;

    final boolean capturesInOrder;

    /** Lower for a more specific domain and path; equal where they are equally specific. The builder sets it. */
    int tier;

    /** The order of declaration, of routes and then of their forms. */
    final int order;

    /** The hit that all requests share, if the candidate reads no values from a request. */
    private final @Nullable Hit<?> constant;

    Candidate(AddedRoute route, PathForm form, int order) {
        this.route = route;
        this.form = form;
        this.methods = route.methods();
        this.signature = form.signature();
        this.host = route.pattern().host();
        this.value = route.value();
        this.capturesInOrder = form.capturesInOrder();
        this.order = order;
        boolean reads = form.hasParameters() || (host != null && host.hasParameters());
        this.constant = reads ? null : new Hit<>(this, signature.newValues());
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A RouteTree<T> holds only routes with a T.
    <T> T value() {
        return (T) value;
    }

    /**
     * A sort key by which the more specific candidate comes first. The leading space puts every route with a domain
     * before those without.
     */
    String rank() {
        return host == null ? form.rank() : " " + host.rank() + form.rank() + host.labelRank();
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
        return name == null ? Mismatch.UNRELATED : host.read(name, port, values, budget);
    }
}
