/** Internal: the {@code Router} bean, which puts the table, links and explanations behind the API. */
@NullMarked
package dev.beacon.router;

import org.jspecify.annotations.NullMarked;
