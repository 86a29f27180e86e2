package dev.beacon.path;

import dev.beacon.path.constraint.StepBudget;
import java.util.List;

/** How many of one path's URLs fit another path. If Beacon cannot tell, the answer is {@link #PART}. */
public enum Coverage {
    NONE,
    PART,
    ALL;

    /** How many of the URLs of {@code inner} fit {@code outer}: {@code /files/**} covers all of {@code /files/:name}. */
    public static Coverage of(PathForm outer, PathForm inner) {
        if (!outer.mayOverlap(inner)) {
            return NONE;
        }
        Coverage start = ALL;
        for (int i = 0; i < Math.min(outer.elastic(), inner.elastic()); i++) {
            start = start.and(of(outer.segments().get(i), inner.segments().get(i)));
        }
        return start.and(ofEnd(outer, inner));
    }

    /** Like {@link #of}, but {@code /a} and {@code /a/} count as the same path. */
    public static Coverage ignoringTrailingSlash(PathForm outer, PathForm inner) {
        return of(outer, new PathForm(inner.segments(), outer.trailingSlash(), inner.signature(), inner.slots));
    }

    /** Compares the two paths from the first wildcard or regex on. */
    private static Coverage ofEnd(PathForm outer, PathForm inner) {
        List<Segment> ours = outer.segments();
        List<Segment> theirs = inner.segments();
        if (outer.endsInWildcard() && outer.elastic() <= inner.elastic()) {
            return ours.get(outer.elastic()).text().isEmpty() ? ALL : PART;
        }
        if (inner.elastic() < theirs.size()) {
            return PART;
        }
        if (outer.elastic() == ours.size()) {
            return outer.trailingSlash() == inner.trailingSlash() ? ALL : NONE;
        }
        // The wildcard is in the middle, so the segments after it line up from the right.
        Coverage end = PART;
        for (int back = 1;
                back <= theirs.size() && !ours.get(ours.size() - back).isElastic();
                back++) {
            end = end.and(of(ours.get(ours.size() - back), theirs.get(theirs.size() - back)));
        }
        return end;
    }

    private static Coverage of(Segment outer, Segment inner) {
        if (outer.equals(inner) || outer.type() == Segment.Type.PLAIN) {
            return ALL;
        }
        if (inner.type() == Segment.Type.LITERAL) {
            return ofText(outer, inner.text());
        }
        return outer.type() == Segment.Type.LITERAL ? PART.and(ofText(inner, outer.text())) : PART;
    }

    private static Coverage ofText(Segment segment, String text) {
        try {
            if (segment.matches(text, 0, text.length(), new StepBudget())) {
                return ALL;
            }
        } catch (StepBudget.Exhausted ex) {
            return PART;
        }
        // Inside a segment, Spring's variables may be empty: /login* takes /login.
        boolean mayFit = segment.type() == Segment.Type.MIXED
                && text.startsWith(segment.prefix())
                && text.endsWith(segment.suffix());
        return mayFit ? PART : NONE;
    }

    /** The smaller of the two. */
    public Coverage and(Coverage other) {
        return compareTo(other) <= 0 ? this : other;
    }
}
