package dev.beacon.table;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the last reload went.
 *
 * @param error the report, or {@code null} where the new table is being served
 */
public record Reload(Instant at, @Nullable String error) {}
