package dev.beacon.table;

import dev.beacon.support.Texts;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * The {@code beacon.*} settings that decide how a table is checked and read.
 *
 * @param trailingSlashIsSet whether the application set {@code beacon.trailing-slash}. The default mode does not apply
 *     to a mounted package.
 */
public record TableSettings(
        TrailingSlash trailingSlash,
        boolean trailingSlashIsSet,
        InsecureRequests insecureRequests,
        int maxPathLength,
        @Nullable URI baseUrl,
        boolean requireAuth) {

    public static final int DEFAULT_MAX_PATH_LENGTH = 8192;

    public TableSettings {
        Assert.isTrue(maxPathLength > 0, "beacon.max-path-length must be more than 0.");
        Assert.isTrue(
                baseUrl == null || isWebAddress(baseUrl),
                () -> "beacon.base-url must be like https://example.com or https://example.com/app, but is "
                        + Texts.quote(baseUrl) + ".");
    }

    private static boolean isWebAddress(URI url) {
        return ("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))
                && url.getHost() != null
                && url.getUserInfo() == null
                && url.getQuery() == null
                && url.getFragment() == null;
    }
}
