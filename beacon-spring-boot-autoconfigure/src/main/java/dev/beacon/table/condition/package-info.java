/** Internal: choosing by media type, header, query and version, which Spring's own conditions do for every route. */
@NullMarked
package dev.beacon.table.condition;

import org.jspecify.annotations.NullMarked;
