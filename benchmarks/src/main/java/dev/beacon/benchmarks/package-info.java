/** Measures Beacon beside Spring's mappings and Jooby's matcher. {@code docs/performance.md} has the method. */
@NullMarked
package dev.beacon.benchmarks;

import org.jspecify.annotations.NullMarked;
