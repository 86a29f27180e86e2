/**
 * Keeps a bad request or a denial from being answered with a 500.
 */
@NullMarked
package dev.beacon.serve.error;

import org.jspecify.annotations.NullMarked;
