package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.yaml.LostGuards;
import dev.beacon.yaml.RouteFileWatcher;
import dev.beacon.yaml.YamlRoutes;
import org.springframework.aot.hint.annotation.RegisterReflectionForBinding;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ResourceLoader;

/** Reads routes from properties and route files, and reloads them. */
@RegisterReflectionForBinding(BeaconProperties.class) // Its components are the known properties.
@Configuration(proxyBeanMethods = false)
class YamlConfiguration {

    @Bean
    @ConditionalOnMissingBean
    YamlRoutes beaconYamlRoutes(ConfigurableEnvironment environment, ResourceLoader resources) {
        return new YamlRoutes(environment, resources.getClassLoader(), BeaconProperties.class);
    }

    @Bean
    @ConditionalOnMissingBean
    LostGuards beaconLostGuards() {
        return new LostGuards();
    }

    @Bean
    @ConditionalOnMissingBean
    RouteFileWatcher beaconRouteFileWatcher(YamlRoutes routes, Router router, BeaconProperties properties) {
        return new RouteFileWatcher(routes, router, properties.reload());
    }
}
