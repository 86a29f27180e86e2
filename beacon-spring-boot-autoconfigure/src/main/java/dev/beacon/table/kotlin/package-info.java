/** What Kotlin's class files mean, where Spring does not say. No other package uses Kotlin's libraries. */
@NullMarked
package dev.beacon.table.kotlin;

import org.jspecify.annotations.NullMarked;
