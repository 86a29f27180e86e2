/**
 * Makes the URL of a named route.
 */
@NullMarked
package dev.beacon.serve.link;

import org.jspecify.annotations.NullMarked;
