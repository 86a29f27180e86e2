/** One class, in this package to reach a matcher that is not public. */
@NullMarked
package io.jooby.internal;

import org.jspecify.annotations.NullMarked;
