/** Internal: turns a handler reference into Spring's {@code HandlerMethod}, and supplies its arguments and results. */
@NullMarked
package dev.beacon.serve.handler;

import org.jspecify.annotations.NullMarked;
