/** Internal: the wording of mistakes, shared by every other package. */
@NullMarked
package dev.beacon.support;

import org.jspecify.annotations.NullMarked;
