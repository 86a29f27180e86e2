package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import java.util.List;

/**
 * Who can reach what.
 *
 * @param endpoints sorted by path, domain, methods and handler
 * @param findings whole sentences on rules that do nothing, sorted
 */
public record AccessReport(List<Endpoint> endpoints, List<String> findings) {}
