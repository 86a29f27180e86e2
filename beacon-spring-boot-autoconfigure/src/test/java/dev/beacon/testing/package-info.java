/** Support for Beacon's own tests. */
@NullMarked
package dev.beacon.testing;

import org.jspecify.annotations.NullMarked;
