/**
 * Answers questions about the application: what it serves, who can reach that, and where a request would go. Listings,
 * the baseline, the explorer and OpenAPI are built on those answers.
 */
@NullMarked
package dev.beacon.inspect;

import org.jspecify.annotations.NullMarked;
