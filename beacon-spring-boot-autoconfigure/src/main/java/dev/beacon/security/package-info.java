/** Spring Security's side of Beacon. {@link dev.beacon.security.BeaconSecurity} is API; the rest is internal. */
@NullMarked
package dev.beacon.security;

import org.jspecify.annotations.NullMarked;
