/**
 * All that runs in a request: the handler mappings, checks, middleware, arguments and links. Start reading at {@code
 * BeaconHandlerAdapter.serve}.
 */
@NullMarked
package dev.beacon.serve;

import org.jspecify.annotations.NullMarked;
