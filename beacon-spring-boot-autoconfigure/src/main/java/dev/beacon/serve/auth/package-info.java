/** Runs auth checks. {@code Authorizer} keeps Spring Security optional. */
@NullMarked
package dev.beacon.serve.auth;

import org.jspecify.annotations.NullMarked;
