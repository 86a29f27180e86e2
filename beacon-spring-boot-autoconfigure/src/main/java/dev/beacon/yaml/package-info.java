/**
 * The YAML front end: reads properties and route files into one tree, checks it, and makes DSL calls of it. It also
 * watches route files, and writes a table as one. Internal.
 */
@NullMarked
package dev.beacon.yaml;

import org.jspecify.annotations.NullMarked;
