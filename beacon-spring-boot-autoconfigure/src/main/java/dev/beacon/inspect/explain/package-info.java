/**
 * The {@code Router} bean, and the explanation of where a request would go.
 */
@NullMarked
package dev.beacon.inspect.explain;

import org.jspecify.annotations.NullMarked;
