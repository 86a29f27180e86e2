package dev.beacon.yaml.source;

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

    /** Where Kubernetes keeps the versions of a ConfigMap. */
    private static final String VERSIONS = "..";

    RouteFileResolver(@Nullable ClassLoader classLoader) {
        super(classLoader);
    }

    /** Whether nothing is there for certain. {@code exists} is also false behind a folder that may not be entered. */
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
        Search search = new Search(root, pattern);
        if (!isAbsent(root)) {
            // Throws for a link that cannot be followed, which the walk would take for a file.
            Files.readAttributes(root, BasicFileAttributes.class);
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
        }
        return search.found;
    }

    private final class Search extends SimpleFileVisitor<Path> {

        private final Path root;
        private final String pattern;
        private final Set<Resource> found = new LinkedHashSet<>();

        Search(Path root, String pattern) {
            this.root = root;
            this.pattern = pattern;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isNeeded(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (getPathMatcher().match(pattern, relative(file))) {
                found.add(new FileSystemResource(file));
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path path, IOException failure) throws IOException {
            // A loop of links leads to a folder that is being searched already.
            if (failure instanceof FileSystemLoopException
                    || failure instanceof NoSuchFileException
                    || !isNeeded(path)) {
                return FileVisitResult.CONTINUE;
            }
            throw failure;
        }

        private boolean isNeeded(Path path) {
            String relative = relative(path);
            boolean version = ("/" + relative).contains("/" + VERSIONS) && !pattern.contains(VERSIONS);
            return relative.isEmpty() || (!version && getPathMatcher().matchStart(pattern, relative));
        }

        private String relative(Path path) {
            return StringUtils.cleanPath(root.relativize(path).toString());
        }
    }
}
