/**
 * Chooses among routes by media type, header, query and version, using Spring's own request conditions.
 */
@NullMarked
package dev.beacon.table.condition;

import org.jspecify.annotations.NullMarked;
