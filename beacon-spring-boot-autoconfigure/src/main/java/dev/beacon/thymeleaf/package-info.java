/** Internal: gives Thymeleaf templates {@code #beacon}. */
@NullMarked
package dev.beacon.thymeleaf;

import org.jspecify.annotations.NullMarked;
