/** Internal: what a parameter's value must look like. Types and regular expressions, run in bounded time. */
@NullMarked
package dev.beacon.path.constraint;

import org.jspecify.annotations.NullMarked;
