/**
 * Patterns of paths and domains, and the tree that finds the pattern of a URL. Nothing here knows of servlets or
 * beans.
 */
@NullMarked
package dev.beacon.path;

import org.jspecify.annotations.NullMarked;
