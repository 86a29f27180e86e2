package dev.beacon.autoconfigure;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings of signed links.
 *
 * @param keys Secrets of at least 32 bytes for signed links. The first signs, and all of them verify.
 * @since 0.2.0
 */
@ConfigurationProperties("beacon.signing")
public record SigningProperties(@DefaultValue List<String> keys) {

    @Override
    public String toString() {
        return "SigningProperties[" + keys.size() + " keys]";
    }
}
