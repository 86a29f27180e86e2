/** The JSON API, as annotated controllers. */
@NullMarked
package dev.beacon.demo.api;

import org.jspecify.annotations.NullMarked;
