/** Calls a handler through Spring's adapter, and supplies its arguments and results. */
@NullMarked
package dev.beacon.serve.handler;

import org.jspecify.annotations.NullMarked;
