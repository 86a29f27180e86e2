/** Internal: the wiring. The {@code beacon.*} properties and the beans' names are public; these classes are not. */
@NullMarked
package dev.beacon.autoconfigure;

import org.jspecify.annotations.NullMarked;
