package dev.beacon.yaml;

import dev.beacon.Source;
import dev.beacon.report.Mistakes;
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
 * @param content its bytes, up to one past the limit
 * @param failure why it could not be read, if so
 */
record RouteFile(
        String path,
        String name,
        ByteBuffer content,
        long modified,
        @Nullable String failure) {

    static RouteFile read(String path, Resource resource) {
        String name = Objects.requireNonNullElse(resource.getFilename(), path);
        try (InputStream in = resource.getInputStream()) {
            ByteBuffer content = ByteBuffer.wrap(in.readNBytes(Limits.FILE_BYTES + 1));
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
            throw Mistakes.refusal(
                    source,
                    "This route file cannot be read: " + failure + ".",
                    "Name a file that the application may read, or a pattern such as '*.yml'.");
        }
        if (content.capacity() > Limits.FILE_BYTES) {
            throw Mistakes.refusal(
                    source,
                    "This route file is larger than " + Limits.FILE_MEGABYTES + " MB.",
                    "Split it into several, and list them all in beacon.files.");
        }
        return YamlText.decode(shownAs, content.duplicate());
    }
}
