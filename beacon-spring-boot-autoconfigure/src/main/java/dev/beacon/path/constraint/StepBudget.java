package dev.beacon.path.constraint;

/** Bounds the backtracking of one look-up, across all the expressions that it tries. Not thread-safe. */
public final class StepBudget {

    /** Enough to read a path of the longest default length a hundred times. */
    private static final int STEPS = 1_000_000;

    private int left = STEPS;

    void spend(int steps) {
        if (left < steps) {
            throw exhaust();
        }
        left -= steps;
    }

    Exhausted exhaust() {
        left = 0;
        return new Exhausted();
    }

    /** A view of {@code text} that costs one step for each character read. */
    CharSequence meter(String text) {
        return new CharSequence() {
            @Override
            public char charAt(int index) {
                spend(1);
                return text.charAt(index);
            }

            @Override
            public int length() {
                return text.length();
            }

            @Override
            public CharSequence subSequence(int start, int end) {
                return text.substring(start, end);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }

    /** Ends the look-up whose budget has run out. */
    public static final class Exhausted extends RuntimeException {

        private Exhausted() {
            super("The step budget is exhausted", null, false, false);
        }
    }
}
