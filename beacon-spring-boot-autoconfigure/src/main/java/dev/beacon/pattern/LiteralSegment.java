package dev.beacon.pattern;

import dev.beacon.pattern.constraint.StepBudget;
import org.jspecify.annotations.Nullable;

/** Fixed text. */
final class LiteralSegment extends Segment {

    private static final String[] NO_VALUES = {};

    private final String encoded;

    LiteralSegment(String text) {
        super(Type.LITERAL, text);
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
    public int captures() {
        return 0;
    }

    @Override
    String[] values(String text, int from, int to, StepBudget budget) {
        return NO_VALUES;
    }

    @Override
    String @Nullable [] valuesIgnoringConstraints(String text, StepBudget budget) {
        return text.equals(text()) ? NO_VALUES : null;
    }

    @Override
    public String literal(int index) {
        return text();
    }
}
