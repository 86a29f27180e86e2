/** Internal: auth checks, and the little that they need of Spring Security, which {@code Authorizer} keeps optional. */
@NullMarked
package dev.beacon.serve.auth;

import org.jspecify.annotations.NullMarked;
