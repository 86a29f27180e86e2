/** An index of paths inside Spring's own mapping of annotated controllers. */
@NullMarked
package dev.beacon.serve.index;

import org.jspecify.annotations.NullMarked;
