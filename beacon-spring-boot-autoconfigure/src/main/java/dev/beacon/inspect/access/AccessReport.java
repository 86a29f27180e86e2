package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import java.util.List;

/**
 * Who can reach what.
 *
 * @param endpoints sorted by path, domain, methods, conditions and handler
 * @param findings whole sentences on likely mistakes, sorted
 * @param meanings a line for each setting that changes what a rule means, such as {@code role prefix: 'GROUP_'},
 *     sorted. It has none for Spring's defaults, and one for each of the {@code filters}, which may sign a caller in.
 * @param filters the names of the application's own filters, which may answer or forward before any rule, sorted
 */
public record AccessReport(
        List<Endpoint> endpoints, List<String> findings, List<String> meanings, List<String> filters) {}
