package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.support.Mistake;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;

/**
 * A route file as it was at one moment.
 *
 * @param path tells it from every other file
 * @param content its bytes, up to one past the limit, in a buffer so that equal bytes make equal files
 * @param failure why it could not be read, if so
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
record RouteFile(
        String path,
        String name,
        ByteBuffer content,
        long modified,
        @Nullable String failure) {

    private static final int MAX_MEGABYTES = 16;
    private static final int MAX_BYTES = MAX_MEGABYTES << 20;

    static RouteFile read(String path, Resource resource) {
        String name = Objects.requireNonNullElse(resource.getFilename(), path);
        try (InputStream in = resource.getInputStream()) {
            ByteBuffer content = ByteBuffer.wrap(in.readNBytes(MAX_BYTES + 1));
            return new RouteFile(path, name, content, resource.isFile() ? resource.lastModified() : 0, null);
        } catch (IOException ex) {
            return unreadable(path, ex.toString());
        }
    }

    static RouteFile unreadable(String path, String failure) {
        return new RouteFile(path, path, ByteBuffer.allocate(0), 0, failure);
    }

    /** Its text, under the name that mistakes and listings show. */
    YamlText text(String shownAs) {
        Source source = new Source(shownAs, 0);
        if (failure != null) {
            throw new Mistake(
                    source,
                    "This route file cannot be read: " + failure + ".",
                    "Name a file that the application may read, or a pattern such as '*.yml' that enters only folders"
                            + " which it may read.");
        }
        if (content.capacity() > MAX_BYTES) {
            throw new Mistake(
                    source,
                    "This route file is larger than " + MAX_MEGABYTES + " MB.",
                    "Split it into several, and list them all in beacon.files.");
        }
        return YamlText.decode(shownAs, content.array());
    }
}
