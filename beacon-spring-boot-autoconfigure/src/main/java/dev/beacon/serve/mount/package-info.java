/**
 * Beacon beside annotated controllers: finds the route of a mounted method, and the controller that outranks a route.
 */
@NullMarked
package dev.beacon.serve.mount;

import org.jspecify.annotations.NullMarked;
