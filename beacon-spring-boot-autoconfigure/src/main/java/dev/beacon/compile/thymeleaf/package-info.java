/** Checks the links in Thymeleaf templates. It is loaded only where Thymeleaf is present. */
@NullMarked
package dev.beacon.compile.thymeleaf;

import org.jspecify.annotations.NullMarked;
