package dev.beacon.inspect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.io.ClassPathResource;

/** Assembles self-contained pages, whose policy lets nothing run or load but their own style and script. */
public final class Pages {

    /** Where the parts are, on the class path. */
    static final String LOCATION = "dev/beacon/inspect/pages/";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>%s</title>
            <style>%s</style>
            </head>
            <body>
            %s</body>
            </html>
            """;

    private Pages() {}

    /** The explorer. It holds no data, and asks its own URL for that. */
    public static String explorer() {
        String script = read("explorer.js");
        return page(
                "Beacon routes",
                read("base.css") + read("explorer.css"),
                "; connect-src 'self'; script-src " + hash(script),
                read("explorer.html") + "<script>" + script + "</script>\n");
    }

    /** A page without a script. Both arguments are HTML. */
    static String plain(String title, String body) {
        return page(title, read("base.css"), "", body);
    }

    private static String page(String title, String style, String alsoAllowed, String body) {
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src ";
        return PAGE.formatted(policy + hash(style) + alsoAllowed, title, style, body);
    }

    private static String read(String name) {
        try {
            String text = new ClassPathResource(LOCATION + name, Pages.class.getClassLoader())
                    .getContentAsString(StandardCharsets.UTF_8);
            // A browser normalises line ends before it takes the hash.
            return text.replace("\r\n", "\n");
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("Every Java platform has SHA-256.", ex);
        }
    }

    /** Keeps the parts in a native image. */
    public static final class PageHints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            hints.resources().registerPattern(LOCATION + "*");
        }
    }
}
