/** Internal: auth checks, and the little that they need of Spring Security, which {@code Authorizer} keeps optional. */
@NullMarked
package dev.beacon.auth;

import org.jspecify.annotations.NullMarked;
