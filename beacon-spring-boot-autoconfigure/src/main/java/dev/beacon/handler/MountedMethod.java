package dev.beacon.handler;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One path of a method's {@code @RequestMapping}.
 *
 * @param action the method's name
 * @param name the mapping's {@code name} attribute
 * @param methods the HTTP methods; empty for all
 * @param path the class's and the method's path, in Beacon's syntax
 */
public record MountedMethod(
        String action, @Nullable String name, Set<String> methods, String path, ResolvedHandler handler) {}
