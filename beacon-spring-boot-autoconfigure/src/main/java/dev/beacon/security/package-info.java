/**
 * Spring Security's side of Beacon: expressions, denials, and the request matchers of
 * {@link dev.beacon.security.BeaconSecurity}.
 */
@NullMarked
package dev.beacon.security;

import org.jspecify.annotations.NullMarked;
