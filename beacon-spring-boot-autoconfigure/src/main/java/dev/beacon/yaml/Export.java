package dev.beacon.yaml;

import dev.beacon.RouteMistake;
import java.util.List;

/**
 * A table as one route file.
 *
 * @param leftOut what the file lacks, and why
 */
public record Export(String yaml, List<RouteMistake> leftOut) {}
