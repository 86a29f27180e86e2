package dev.beacon.table;

import dev.beacon.RouterError;
import dev.beacon.path.PathText;
import org.jspecify.annotations.Nullable;

/**
 * An {@code otherwise}.
 *
 * @param route its pattern is the scope's prefix and a wildcard
 * @param error {@code null} for every error
 * @param prefix the path of the groups around it
 * @param textPrefix what {@code prefix(...)} scopes add after that path
 * @param depth how many scopes are around it
 */
public record Fallback(
        CompiledRoute route, @Nullable RouterError error, PathText prefix, String textPrefix, int depth) {}
