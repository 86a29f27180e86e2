package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.declare.yaml.source.RouteFileWatcher;
import dev.beacon.declare.yaml.source.YamlRoutes;
import java.util.ArrayList;
import java.util.List;
import org.springframework.aot.hint.annotation.RegisterReflectionForBinding;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySources;
import org.springframework.core.io.ResourceLoader;

/** Reads routes from properties and route files, and reloads them. */
// The components of these records are read by reflection, to tell known properties from misspelt ones.
@RegisterReflectionForBinding(BeaconProperties.class)
@Configuration(proxyBeanMethods = false)
class YamlConfiguration {

    @Bean
    YamlRoutes beaconYamlRoutes(
            ConfigurableEnvironment environment,
            ObjectProvider<PropertySourcesPlaceholderConfigurer> configurer,
            ResourceLoader resources) {
        return routesOf(environment, configurer, resources);
    }

    static YamlRoutes routesOf(
            ConfigurableEnvironment environment,
            ObjectProvider<PropertySourcesPlaceholderConfigurer> configurer,
            ResourceLoader resources) {
        // Boot binds from the files of an application's own configurer too, which the environment does not hold.
        List<PropertySources> sources = new ArrayList<>();
        configurer.ifUnique(unique -> sources.add(unique.getAppliedPropertySources()));
        sources.add(environment.getPropertySources());
        return new YamlRoutes(environment, sources, resources.getClassLoader(), List.of(BeaconProperties.class));
    }

    @Bean
    RouteFileWatcher beaconRouteFileWatcher(YamlRoutes routes, Router router, BeaconProperties properties) {
        return new RouteFileWatcher(routes, router, properties.reload());
    }
}
