package consumer.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The ways to Beacon that depend on the version of Boot or SnakeYAML. */
class SourcesTests {

    @Test
    void readsPrefixedVariablesLazyBeansAndRouteFiles(@TempDir Path folder) throws IOException {
        // Some of these characters straddle the end of the parser's buffer.
        String name = "🍰".repeat(2000) + "a" + "🍰".repeat(2000);
        Files.writeString(folder.resolve("routes.yml"), "routes: [{get: /a, view: a, name: " + name + "}]");
        StandardEnvironment environment = new StandardEnvironment();
        String variables = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment
                .getPropertySources()
                .replace(
                        variables,
                        new SystemEnvironmentPropertySource(variables, Map.of("MYAPP_BEACON_GLOBALS_AUTH", "true")));

        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
                .environment(environment)
                .environmentPrefix("myapp")
                .lazyInitialization(true)
                .run(
                        "--spring.config.name=none",
                        "--server.port=0",
                        "--server.address=127.0.0.1",
                        "--beacon.files=file:" + folder + "/*.yml")) {
            Route route = context.getBean(Router.class).getRoute(name);

            assertEquals(List.of("isAuthenticated()"), route.getAuth());
            assertEquals(List.of("log"), route.getMiddleware());
            assertTrue(route.isSecure());
        }
    }

    @EnableAutoConfiguration
    static class Application {

        @Bean
        static PropertySourcesPlaceholderConfigurer configurer() {
            Properties properties = new Properties();
            properties.setProperty("beacon.globals.secure", "true");
            PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
            configurer.setProperties(properties);
            return configurer;
        }

        @Bean
        Object logging(RouterDsl router) {
            return router.globals().withMiddleware("log");
        }
    }
}
