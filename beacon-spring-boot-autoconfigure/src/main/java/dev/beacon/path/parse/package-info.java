/**
 * Reads the text of a route's path and domain into a pattern, or says where it is wrong.
 */
@NullMarked
package dev.beacon.path.parse;

import org.jspecify.annotations.NullMarked;
