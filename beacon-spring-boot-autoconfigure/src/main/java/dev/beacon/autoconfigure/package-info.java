/**
 * The wiring: Boot's auto-configuration, and the {@code beacon.*} properties.
 */
@NullMarked
package dev.beacon.autoconfigure;

import org.jspecify.annotations.NullMarked;
