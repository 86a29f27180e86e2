package dev.beacon.pattern;

/** Tests a range of a text, where possible without copying it. */
@FunctionalInterface
interface Scan {

    boolean matches(String text, int from, int to, StepBudget budget);
}
