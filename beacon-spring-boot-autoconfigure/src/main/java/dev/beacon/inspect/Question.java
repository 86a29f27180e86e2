package dev.beacon.inspect;

import dev.beacon.Explanation;
import dev.beacon.Router;
import dev.beacon.inspect.explain.Explained;
import dev.beacon.support.Texts;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request that someone wants explained.
 *
 * @param method an HTTP method, in upper case
 * @param url a path, or an absolute HTTP URL, and then any headers as curl takes them: {@code -H "Accept: text/csv"}
 */
public record Question(String method, String url) {

    private static final Pattern METHOD = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");
    private static final Pattern URL = Pattern.compile("/|(?i:https?)://");

    private static final Pattern HEADER_MARK = Pattern.compile("\\s-H");
    private static final Pattern HEADER = Pattern.compile("([\"']?)([\\w-]+):(.*)\\1");

    /** Throws {@link IllegalArgumentException}, with a message for the asker, unless this is a request. */
    public Question {
        if (!METHOD.matcher(method).matches()) {
            throw new IllegalArgumentException(Texts.quote(method) + " is not an HTTP method.");
        }
        if (!URL.matcher(url).lookingAt()) {
            throw new IllegalArgumentException(
                    Texts.quote(url) + " is not a URL: start it with '/', 'http://' or 'https://'.");
        }
        method = method.toUpperCase(Locale.ROOT);
    }

    /** Reads {@code GET /users/7}, or a URL alone, which stands for a GET. */
    static Question parse(String text) {
        String[] words = text.split("\\s+", 2);
        boolean urlAlone = words.length == 1 || URL.matcher(text).lookingAt();
        return urlAlone ? new Question("GET", text) : new Question(words[0], words[1]);
    }

    /** Without a {@code root}, the application has no context path. */
    public Explanation ask(Router router, @Nullable ApplicationRoot root) {
        return root == null ? router.explain(method, bareUrl(), headers()) : ask(root);
    }

    public Explained ask(ApplicationRoot root) {
        return root.explain(method, bareUrl(), headers());
    }

    private String bareUrl() {
        return HEADER_MARK.split(url, 2)[0].strip();
    }

    private Map<String, String> headers() {
        String[] parts = HEADER_MARK.split(url, -1);
        Map<String, String> headers = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            Matcher header = HEADER.matcher(parts[i].strip());
            if (!header.matches()) {
                throw new IllegalArgumentException(
                        Texts.quote(parts[i].strip()) + " is not a header: write it as Name: value.");
            }
            headers.put(header.group(2), header.group(3).strip());
        }
        return headers;
    }
}
