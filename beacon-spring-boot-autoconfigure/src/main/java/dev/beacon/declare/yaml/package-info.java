/**
 * The YAML format: checks the trees that {@code source} reads from properties and route files, and makes DSL calls of
 * them. {@code inspect.export} goes the other way.
 */
@NullMarked
package dev.beacon.declare.yaml;

import org.jspecify.annotations.NullMarked;
