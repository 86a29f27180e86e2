/**
 * The Actuator endpoint and the section in {@code mappings}. It is loaded only where the Actuator is present.
 */
@NullMarked
package dev.beacon.inspect.actuator;

import org.jspecify.annotations.NullMarked;
