/** Internal: collects the mistakes that reading, compiling and verifying routes find, for one report. */
@NullMarked
package dev.beacon.report;

import org.jspecify.annotations.NullMarked;
