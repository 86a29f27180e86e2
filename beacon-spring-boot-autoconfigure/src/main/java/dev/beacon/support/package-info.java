/** Mistakes, and the wording of messages. Every other package may use it. */
@NullMarked
package dev.beacon.support;

import org.jspecify.annotations.NullMarked;
