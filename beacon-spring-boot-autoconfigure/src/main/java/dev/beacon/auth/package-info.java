/** Internal: auth checks, and the little that they need of Spring Security, behind an interface. */
@NullMarked
package dev.beacon.auth;

import org.jspecify.annotations.NullMarked;
