/**
 * The access report as a file to commit, and what has changed since.
 */
@NullMarked
package dev.beacon.inspect.baseline;

import org.jspecify.annotations.NullMarked;
