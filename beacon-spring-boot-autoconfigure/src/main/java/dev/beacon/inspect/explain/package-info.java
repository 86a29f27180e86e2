/** Internal: the {@code Router} bean, which puts the table, links and explanations behind the API. */
@NullMarked
package dev.beacon.inspect.explain;

import org.jspecify.annotations.NullMarked;
