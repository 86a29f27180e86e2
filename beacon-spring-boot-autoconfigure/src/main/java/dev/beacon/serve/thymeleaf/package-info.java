/**
 * Gives Thymeleaf templates {@code #beacon}.
 */
@NullMarked
package dev.beacon.serve.thymeleaf;

import org.jspecify.annotations.NullMarked;
