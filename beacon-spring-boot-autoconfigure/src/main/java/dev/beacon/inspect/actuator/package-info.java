/** The Actuator endpoint and the section in {@code mappings}. Internal; loaded only where the Actuator is. */
@NullMarked
package dev.beacon.inspect.actuator;

import org.jspecify.annotations.NullMarked;
