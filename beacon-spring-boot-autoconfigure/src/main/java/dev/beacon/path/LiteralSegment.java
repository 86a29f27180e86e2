package dev.beacon.path;

import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fixed text. */
final class LiteralSegment extends Segment {

    /** Most literals are never written into a link. */
    private volatile @Nullable String encoded;

    LiteralSegment(String text) {
        super(Type.LITERAL, text, List.of(text));
    }

    String encoded() {
        String known = encoded;
        if (known == null) {
            known = Percent.encodeSegment(text());
            encoded = known;
        }
        return known;
    }

    @Override
    public boolean matches(String text, int from, int to, StepBudget budget) {
        return to - from == text().length() && text.startsWith(text(), from);
    }

    @Override
    String @Nullable [] valuesIgnoringConstraints(String text, StepBudget budget) {
        return text.equals(text()) ? new String[0] : null;
    }
}
