/** Internal: parsed paths and domains, which read requests, write links and are compared with each other. */
@NullMarked
package dev.beacon.path;

import org.jspecify.annotations.NullMarked;
