package dev.beacon.testing;

import java.util.List;
import java.util.Map;

/** An HTTP response, whose header names ignore case. */
public record Response(int status, Map<String, List<String>> headers, String body) {

    /** The header's values joined by commas, or {@code null}. */
    public String header(String name) {
        return headers.containsKey(name) ? String.join(", ", headers.get(name)) : null;
    }
}
