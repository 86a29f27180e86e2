/** Reads Spring Security's filter chains and annotations. */
@NullMarked
package dev.beacon.inspect.rules;

import org.jspecify.annotations.NullMarked;
