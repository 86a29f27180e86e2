package dev.beacon.path;

import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fixed text. */
final class LiteralSegment extends Segment {

    private final String encoded;

    LiteralSegment(String text) {
        super(Type.LITERAL, text, List.of(text));
        this.encoded = Percent.encodeSegment(text);
    }

    String encoded() {
        return encoded;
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
