/** Internal: the wiring. The {@code beacon.*} properties and the documented bean names are public; these classes are not. */
@NullMarked
package dev.beacon.autoconfigure;

import org.jspecify.annotations.NullMarked;
