package dev.beacon.table;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.match.Hit;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.PathForm;
import dev.beacon.support.Answering;
import dev.beacon.support.Texts;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one table makes of one request. Users may return it as JSON, so it has no getter beyond {@link RouteMatch}'s. */
public final class Match implements RouteMatch, Answering {

    private final RouteTable table;
    private final @Nullable Hit<CompiledRoute> winner;
    private final @Nullable Hit<CompiledRoute> target;
    private final @Nullable Chain chain;
    private final @Nullable Refusal refusal;

    /** Why no route serves the request. It is apart, so that a found match stays small. */
    private record Refusal(
            @Nullable RouterError error,
            Set<String> allowedMethods,
            @Nullable String redirect,
            boolean tooCostly) {}

    private Match(
            RouteTable table,
            @Nullable Hit<CompiledRoute> winner,
            @Nullable Hit<CompiledRoute> target,
            @Nullable Chain chain,
            @Nullable Refusal refusal) {
        this.table = table;
        this.winner = winner;
        this.target = target;
        this.chain = chain;
        this.refusal = refusal;
    }

    static Match found(RouteTable table, Hit<CompiledRoute> hit, Chain chain) {
        return new Match(table, hit, hit, chain, null);
    }

    /** With no error, it is the automatic answer to OPTIONS. */
    static Match missed(RouteTable table, @Nullable RouterError error, Set<String> allowedMethods) {
        return new Match(table, null, null, null, new Refusal(error, allowedMethods, null, false));
    }

    static Match redirected(RouteTable table, @Nullable Hit<CompiledRoute> winner, String location) {
        return new Match(table, winner, null, null, new Refusal(null, Set.of(), location, false));
    }

    static Match tooCostly(RouteTable table) {
        return new Match(table, null, null, null, new Refusal(RouterError.NOT_FOUND_ERROR, Set.of(), null, true));
    }

    /** This match, after its winner failed. */
    public Match failed(RouterError error) {
        return new Match(table, winner, null, null, new Refusal(error, Set.of(), null, false));
    }

    /** This miss, with more methods in {@code Allow}. */
    public Match allowing(Set<String> methods) {
        SortedSet<String> all = new TreeSet<>(getAllowedMethods());
        all.addAll(methods);
        return missed(table, getError(), Collections.unmodifiableSortedSet(all));
    }

    Match answeredBy(Hit<CompiledRoute> fallback, Chain whole) {
        return new Match(table, winner, fallback, whole, refusal);
    }

    public RouteTable table() {
        return table;
    }

    /** The tree's hit of the winner. */
    public @Nullable Hit<CompiledRoute> hit() {
        return winner;
    }

    /** The winner, also where it failed. */
    public @Nullable CompiledRoute route() {
        return winner == null ? null : winner.value();
    }

    /** What runs: the winner, or a fallback. */
    public @Nullable CompiledRoute target() {
        return target == null ? null : target.value();
    }

    @Override
    public Map<String, Object> targetAttributes() {
        return target == null ? Map.of() : target.value().getAttributes();
    }

    @Override
    public @Nullable String targetHandler() {
        return target == null ? null : target.value().getHandler();
    }

    @Override
    public List<String> targetAuth() {
        return chain == null ? List.of() : chain.auth();
    }

    @Override
    public boolean isReadByCheck(String parameter) {
        return chain != null && chain.isReadByCheck(parameter);
    }

    /** The target's chain, with the {@code when} middleware that fits. */
    public @Nullable Chain chain() {
        return chain;
    }

    /** The form of the winner's path that fits. */
    public @Nullable PathForm form() {
        return winner == null ? null : winner.form();
    }

    /** The form of the target's path that fits; for a fallback, which may have several paths, its first. */
    public PathForm targetForm() {
        Hit<CompiledRoute> hit = Objects.requireNonNull(target);
        return isFound() ? hit.form() : hit.value().pattern().forms().get(0);
    }

    /** See {@link Hit#memo()}. Only a match that is found has one. */
    public @Nullable Object memo() {
        return isFound() && winner != null ? winner.memo() : null;
    }

    public void remember(Object memo) {
        if (isFound() && winner != null) {
            winner.remember(memo);
        }
    }

    /** The parameters as Spring's own mappings publish them: no nulls, and wildcards joined. */
    public Map<String, String> uriVariables() {
        Hit<CompiledRoute> hit = target != null ? target : winner;
        return hit == null ? Map.of() : hit.uriVariables();
    }

    /** Whether a constraint ran out of steps, so that nothing else may be tried. */
    public boolean tooCostly() {
        return refusal != null && refusal.tooCostly();
    }

    @Override
    public boolean isFound() {
        return refusal == null;
    }

    @Override
    public @Nullable Route getRoute() {
        return route();
    }

    @Override
    public @Nullable String getPath() {
        return winner == null ? null : winner.value().getPath();
    }

    @Override
    public @Nullable Object getCallback() {
        return target == null ? null : target.value().callback();
    }

    /** A lambda has no JSON form, so there the callback is always text. */
    @JsonProperty("callback")
    public @Nullable String callbackAsText() {
        return targetHandler();
    }

    @Override
    public Map<String, @Nullable Object> getParams() {
        Hit<CompiledRoute> hit = target != null ? target : winner;
        return hit == null ? Map.of() : hit.parameters();
    }

    @Override
    public List<String> getMiddleware() {
        return chain == null ? List.of() : chain.middleware();
    }

    @Override
    public @Nullable RouterError getError() {
        return refusal == null ? null : refusal.error();
    }

    @Override
    public Set<String> getAllowedMethods() {
        return refusal == null ? Set.of() : refusal.allowedMethods();
    }

    @Override
    public @Nullable String getRedirect() {
        return refusal == null ? null : refusal.redirect();
    }

    @Override
    public String toString() {
        if (isFound()) {
            return Texts.printable(route() + " " + getParams());
        }
        if (getRedirect() != null) {
            return "redirect to " + getRedirect();
        }
        return getError() != null ? String.valueOf(getError()) : "allow " + getAllowedMethods();
    }
}
