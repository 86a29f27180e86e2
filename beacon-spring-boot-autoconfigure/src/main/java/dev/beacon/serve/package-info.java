/**
 * Internal: serves the route table through Spring MVC, beside whatever else the application maps.
 *
 * <p>To follow a request, read {@code BeaconHandlerMapping.getHandlerInternal}, which picks the route, and then
 * {@code BeaconHandlerAdapter.handle}, which runs it. Spring's interceptors run between the two.
 */
@NullMarked
package dev.beacon.serve;

import org.jspecify.annotations.NullMarked;
