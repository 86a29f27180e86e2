/**
 * Finds the classes and beans that routes name, and tells which of them are switched off.
 */
@NullMarked
package dev.beacon.compile.bean;

import org.jspecify.annotations.NullMarked;
