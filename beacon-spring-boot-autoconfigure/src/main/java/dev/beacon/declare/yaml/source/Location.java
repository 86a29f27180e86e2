package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.Values;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/**
 * One item of {@code beacon.files}.
 *
 * @param pattern a resource's location or a pattern of them, without {@code optional:}
 */
record Location(String pattern, boolean optional, Source source) {

    private static final String OPTIONAL = "optional:";
    private static final List<String> PREFIXES = List.of("classpath:", "classpath*:", "file:");

    /** An editor's lock or backup file, or a folder in which Kubernetes keeps the versions of a ConfigMap. */
    private static final Pattern HIDDEN = Pattern.compile("/\\.[^/]*$|/\\.\\.[^/]");

    static List<Location> allIn(@Nullable Field files, Values values) {
        if (files == null) {
            return List.of();
        }
        List<Location> locations = new ArrayList<>();
        for (Field item : values.items(files)) {
            values.mistakes().check(item.source(), () -> {
                List<String> texts =
                        files.value() instanceof Items ? List.of(values.resolved(item)) : values.words(item);
                texts.forEach(text -> locations.add(of(text.strip(), item.source())));
            });
        }
        return locations;
    }

    private static Location of(String text, Source source) {
        boolean optional = text.startsWith(OPTIONAL);
        String pattern = optional ? text.substring(OPTIONAL.length()) : text;
        if (PREFIXES.stream().noneMatch(pattern::startsWith)) {
            throw new Mistake(
                    source,
                    "The location " + Texts.quote(text) + " does not say where to look.",
                    "Start it with 'classpath:', 'classpath*:' or 'file:'.");
        }
        return new Location(pattern, optional, source);
    }

    boolean isOnDisk() {
        return pattern.startsWith("file:");
    }

    /** The files that are there now, by name. */
    List<RouteFile> read(@Nullable ClassLoader classLoader) {
        // A new resolver each time, as it remembers what it has seen.
        RouteFileResolver resolver = new RouteFileResolver(classLoader);
        boolean wildcards = resolver.getPathMatcher().isPattern(pattern.substring(pattern.indexOf(':') + 1));
        List<RouteFile> files = new ArrayList<>();
        try {
            for (Resource resource : resolver.getResources(pattern)) {
                File file = resource.isFile() ? resource.getFile() : null;
                if (file != null ? RouteFileResolver.isAbsent(file.toPath()) : !resource.exists()) {
                    continue;
                }
                String path = file != null
                        ? StringUtils.cleanPath(file.getAbsolutePath())
                        : resource.getURL().toString();
                boolean folder = file != null ? file.isDirectory() : path.endsWith("/");
                if (!wildcards || !(folder || isHidden(path))) {
                    files.add(folder ? RouteFile.unreadable(path, "it is a folder") : RouteFile.read(path, resource));
                }
            }
        } catch (FileNotFoundException ex) {
            return List.of();
        } catch (IOException | IllegalArgumentException ex) {
            return List.of(RouteFile.unreadable(pattern, ex.toString()));
        }
        files.sort(Comparator.comparing(RouteFile::name).thenComparing(RouteFile::path));
        return files;
    }

    private boolean isHidden(String path) {
        return HIDDEN.matcher(path).find() && !HIDDEN.matcher(pattern).find();
    }
}
