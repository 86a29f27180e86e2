/** All that Beacon knows of Spring's own mappings: living beside annotated controllers, and mounting them. */
@NullMarked
package dev.beacon.serve.mount;

import org.jspecify.annotations.NullMarked;
