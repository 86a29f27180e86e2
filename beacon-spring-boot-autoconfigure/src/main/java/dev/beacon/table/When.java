package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.match.MethodSet;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.Segment;
import java.util.List;

/** Middleware for the requests that fit a pattern. */
public record When(RoutePattern pattern, MethodSet methods, Chain chain, Source source) {

    /** False only where literals or lengths rule out a path that fits both this and the route. */
    public boolean mayReach(CompiledRoute route) {
        for (PathForm ours : pattern.forms()) {
            for (PathForm theirs : route.pattern().forms()) {
                if (mayMeet(ours.segments(), theirs.segments())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean mayMeet(List<Segment> one, List<Segment> other) {
        for (int i = 0; i < Math.max(one.size(), other.size()); i++) {
            if (takesTheRest(one, i) || takesTheRest(other, i)) {
                return true;
            }
            if (i == one.size() || i == other.size() || areOtherLiterals(one.get(i), other.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean takesTheRest(List<Segment> segments, int index) {
        return index < segments.size() && segments.get(index).isElastic();
    }

    private static boolean areOtherLiterals(Segment one, Segment other) {
        return one.kind() == Segment.Kind.LITERAL
                && other.kind() == Segment.Kind.LITERAL
                && !one.text().equals(other.text());
    }
}
