package dev.beacon.inspect;

import dev.beacon.inspect.minimal.MinimalStart;
import java.util.Map;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.StringUtils;

/**
 * Keeps standard output for what {@code beacon.print} prints. Everything else that the application writes there goes to
 * standard error, and by default that is only warnings. It also applies the settings of {@link MinimalStart}.
 */
final class QuietWhilePrinting implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        ConfigurableEnvironment environment = event.getEnvironment();
        if (StringUtils.hasText(environment.getProperty("beacon.print"))) {
            System.setOut(System.err);
            Map<String, Object> quiet = Map.of("spring.main.banner-mode", "off", "logging.level.root", "warn");
            environment.getPropertySources().addLast(new MapPropertySource("beaconPrint", quiet));
            environment.getPropertySources().addFirst(new MapPropertySource("beaconPrintOnly", MinimalStart.SETTINGS));
        }
    }

    /** After the configuration files are read, and before logging is set up. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
    }
}
