/** Puts the routes into springdoc's OpenAPI documents. Internal; loaded only where springdoc is. */
@NullMarked
package dev.beacon.inspect.openapi;

import org.jspecify.annotations.NullMarked;
