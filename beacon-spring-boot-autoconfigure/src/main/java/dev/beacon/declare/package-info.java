/**
 * Records what users write, in the DSL or in YAML, with its file and line. Nothing is resolved here; that is the
 * compiler's job.
 */
@NullMarked
package dev.beacon.declare;

import org.jspecify.annotations.NullMarked;
