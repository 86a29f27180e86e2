/**
 * What a parameter's value must look like: types and regular expressions, run in bounded time.
 */
@NullMarked
package dev.beacon.path.constraint;

import org.jspecify.annotations.NullMarked;
