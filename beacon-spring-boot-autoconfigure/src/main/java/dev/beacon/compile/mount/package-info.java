/** Reads the mappings of mounted controllers. */
@NullMarked
package dev.beacon.compile.mount;

import org.jspecify.annotations.NullMarked;
