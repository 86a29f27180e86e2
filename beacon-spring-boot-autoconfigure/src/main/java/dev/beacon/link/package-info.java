/** Internal: makes the URL of a named route. */
@NullMarked
package dev.beacon.link;

import org.jspecify.annotations.NullMarked;
