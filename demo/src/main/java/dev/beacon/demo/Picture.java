package dev.beacon.demo;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.web.multipart.MultipartFile;

/** An image file and its media type. */
record Picture(String type, ByteArrayResource content) {

    private static final long MOST_BYTES = 4 * 1024 * 1024;
    private static final long MOST_PIXELS = 50_000_000;

    /** No SVG, since one can hold a script. */
    private static final Set<String> FORMATS = Set.of("png", "jpeg", "gif");

    /** The upload, if it is an acceptable image. Its content decides, never the name or type that the sender claims. */
    static Optional<Picture> of(@Nullable MultipartFile upload) {
        if (upload == null || upload.getSize() > MOST_BYTES) {
            return Optional.empty();
        }
        try {
            byte[] bytes = upload.getBytes();
            return format(bytes).map(format -> new Picture("image/" + format, new ByteArrayResource(bytes)));
        } catch (IOException | RuntimeException broken) {
            return Optional.empty();
        }
    }

    private static Optional<String> format(byte[] bytes) throws IOException {
        try (ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
            if (!readers.hasNext()) {
                return Optional.empty();
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(input);
                String format = reader.getFormatName().toLowerCase(Locale.ROOT);
                boolean acceptable = FORMATS.contains(format)
                        && (long) reader.getWidth(0) * reader.getHeight(0) <= MOST_PIXELS
                        && isWhole(reader);
                return acceptable ? Optional.of(format) : Optional.empty();
            } finally {
                reader.dispose();
            }
        }
    }

    /** Decodes all of the file, and keeps few of its pixels. A PNG or GIF that is cut short throws; a JPEG only warns. */
    private static boolean isWhole(ImageReader reader) throws IOException {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        ImageReadParam thumbnail = reader.getDefaultReadParam();
        thumbnail.setSourceSubsampling(16, 16, 0, 0);
        reader.read(0, thumbnail);
        return warnings.stream().noneMatch(warning -> warning.contains("Truncated"));
    }
}
