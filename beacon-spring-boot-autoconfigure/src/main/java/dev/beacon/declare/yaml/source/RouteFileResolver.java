package dev.beacon.declare.yaml.source;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/**
 * Finds files by a pattern, entering only the folders that the pattern needs, and throws if it cannot read one of them.
 * Spring's resolver walks the whole tree and finds nothing if any part of it, such as {@code lost+found}, is unreadable.
 */
final class RouteFileResolver extends PathMatchingResourcePatternResolver {

    RouteFileResolver(@Nullable ClassLoader classLoader) {
        super(classLoader);
    }

    /**
     * Whether the path certainly does not exist. {@code exists} cannot tell: it is also false inside a folder that may
     * not be entered.
     */
    static boolean isAbsent(Path path) {
        Path parent = path.toAbsolutePath().getParent();
        return Files.notExists(path) || (parent != null && (Files.isRegularFile(parent) || isAbsent(parent)));
    }

    @Override
    protected Set<Resource> doFindPathMatchingFileResources(Resource folder, String pattern) throws IOException {
        if (!folder.isFile()) {
            return super.doFindPathMatchingFileResources(folder, pattern);
        }
        Path root = folder.getFile().toPath().toAbsolutePath();
        Set<Resource> found = new LinkedHashSet<>();
        if (isAbsent(root)) {
            return found;
        }
        // Throws for a link that cannot be followed, which the walk would take for a file.
        Files.readAttributes(root, BasicFileAttributes.class);
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                return needs(pattern, relative(root, path)) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (getPathMatcher().match(pattern, relative(root, file))) {
                    found.add(new FileSystemResource(file));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException failure) throws IOException {
                // A loop of links leads to a folder that is being searched already.
                boolean harmless = failure instanceof FileSystemLoopException || failure instanceof NoSuchFileException;
                if (!harmless && needs(pattern, relative(root, path))) {
                    throw failure;
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return found;
    }

    private boolean needs(String pattern, String folder) {
        // Kubernetes keeps the versions of a ConfigMap in folders whose names start with two dots.
        boolean version = ("/" + folder).contains("/..") && !pattern.contains("..");
        return folder.isEmpty() || (!version && getPathMatcher().matchStart(pattern, folder));
    }

    private static String relative(Path root, Path path) {
        return StringUtils.cleanPath(root.relativize(path).toString());
    }
}
