package dev.beacon.autoconfigure;

import dev.beacon.serve.index.IndexInstaller;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.env.Environment;

/** The index inside Spring's mapping of annotated controllers. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(IndexInstaller.SettingHints.class)
class IndexConfiguration {

    /**
     * A post-processor is made before {@link BeaconProperties} is bound, and AOT would evaluate a bean condition at
     * build time.
     */
    @Bean
    static IndexInstaller beaconIndexInstaller(Environment environment) {
        return new IndexInstaller(Binder.get(environment)
                .bind("beacon.index-controllers", Boolean.class)
                .orElse(true));
    }
}
