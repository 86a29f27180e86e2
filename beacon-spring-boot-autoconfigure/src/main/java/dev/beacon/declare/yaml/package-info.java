/**
 * The YAML format: checks the trees that {@code yaml.source} reads from properties and route files, and makes DSL calls
 * of them. {@code yaml.export} goes the other way. Internal.
 */
@NullMarked
package dev.beacon.declare.yaml;

import org.jspecify.annotations.NullMarked;
