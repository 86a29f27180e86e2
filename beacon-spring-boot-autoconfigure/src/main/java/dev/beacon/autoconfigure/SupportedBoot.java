package dev.beacon.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;

/**
 * Stops the start on a Spring Boot that lacks classes which Beacon calls, before that causes a {@code NoClassDefFoundError}.
 */
final class SupportedBoot implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        if (!"false".equalsIgnoreCase(event.getEnvironment().getProperty("beacon.enabled"))) {
            check(SpringBootVersion.getVersion());
        }
    }

    static void check(@Nullable String version) {
        if (version != null && version.matches("([12]|3\\.[0-4])\\..*")) {
            throw new IllegalStateException("Beacon needs Spring Boot 3.5 or later, but this application runs on "
                    + version + ". Upgrade Spring Boot, or remove Beacon's starter.");
        }
    }
}
