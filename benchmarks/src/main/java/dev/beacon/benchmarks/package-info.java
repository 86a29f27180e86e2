/** Measures Beacon beside Spring's mappings and Jooby's matcher. {@code benchmarks/README.md} has the method. */
@NullMarked
package dev.beacon.benchmarks;

import org.jspecify.annotations.NullMarked;
