/**
 * Puts the routes into springdoc's OpenAPI documents. It is loaded only where springdoc is present.
 */
@NullMarked
package dev.beacon.inspect.openapi;

import org.jspecify.annotations.NullMarked;
