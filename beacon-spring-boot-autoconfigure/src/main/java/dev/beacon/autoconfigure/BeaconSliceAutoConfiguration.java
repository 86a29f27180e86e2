package dev.beacon.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** What a {@code @WebMvcTest} slice needs besides {@link BeaconAutoConfiguration}. Only slices import it. */
@AutoConfiguration
@ConditionalOnProperty(name = "beacon.enabled", havingValue = "true", matchIfMissing = true)
public final class BeaconSliceAutoConfiguration {

    @Bean
    static SliceRoutesScanner beaconSliceRoutesScanner(ApplicationContext context) {
        return new SliceRoutesScanner(context);
    }
}
