package dev.beacon.path;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request's path, split and then decoded.
 *
 * @param segments none of them empty, {@code .} or {@code ..}
 * @param trailingSlash never true for the root
 */
public record DecodedPath(List<String> segments, boolean trailingSlash) {

    /** Reads the raw path that starts at {@code start}. Null if it is malformed, and so matches no route. */
    public static @Nullable DecodedPath parse(String uri, int start) {
        List<String> segments = new ArrayList<>();
        if (start < uri.length() && uri.charAt(start) != '/') {
            return null;
        }
        for (int from = start + 1; from <= uri.length(); ) {
            int to = segmentEnd(uri, from);
            String raw = uri.substring(from, to);
            int matrix = raw.indexOf(';');
            String segment = Percent.decode(matrix < 0 ? raw : raw.substring(0, matrix));
            // "/a/;x" must not count as "/a/". Spring's patterns tell the two apart, so it would escape a URL rule.
            if (raw.isEmpty() && to == uri.length()) {
                return new DecodedPath(segments, !segments.isEmpty());
            }
            if (segment == null || !isSegment(segment)) {
                return null;
            }
            segments.add(segment);
            from = to + 1;
        }
        return new DecodedPath(segments, false);
    }

    /** The next slash from {@code from} on, or the end of the path. */
    public static int segmentEnd(String path, int from) {
        // Segments are short, and indexOf takes longer to set up than this takes to finish.
        int end = from;
        while (end < path.length() && path.charAt(end) != '/') {
            end++;
        }
        return Math.min(end, path.length());
    }

    /** Whether decoded text is neither empty, {@code .} nor {@code ..}. */
    public static boolean isSegment(String text) {
        return isSegment(text, 0, text.length());
    }

    /** Like {@link #isSegment(String)}, for a range of the text. */
    public static boolean isSegment(String text, int from, int to) {
        int length = to - from;
        return length > 2 || (length > 0 && !(text.charAt(from) == '.' && text.charAt(to - 1) == '.'));
    }

    /** The same path with its trailing slash added or removed. The root has no other spelling. */
    public @Nullable DecodedPath otherSpelling() {
        return segments.isEmpty() ? null : new DecodedPath(segments, !trailingSlash);
    }

    /** The same path with another segment at {@code index}. */
    public DecodedPath with(int index, String segment) {
        List<String> changed = new ArrayList<>(segments);
        changed.set(index, segment);
        return new DecodedPath(changed, trailingSlash);
    }

    /**
     * The text from a segment on, as a regex path sees it. Null if it has an encoded slash, which the regex could not
     * tell from a real one.
     */
    @Nullable
    String rest(int first) {
        StringBuilder rest = new StringBuilder();
        for (String segment : segments.subList(first, segments.size())) {
            if (segment.indexOf('/') >= 0) {
                return null;
            }
            rest.append('/').append(segment);
        }
        return rest.append(trailingSlash || segments.isEmpty() ? "/" : "").toString();
    }
}
