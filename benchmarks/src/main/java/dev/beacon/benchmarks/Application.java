package dev.beacon.benchmarks;

import dev.beacon.Routes;
import java.util.function.Consumer;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** A plain Boot application on a loopback port. */
@EnableAutoConfiguration
class Application {

    /** Unlike {@code beacon.enabled=false}, with which Beacon still looks for guards that would be lost. */
    static final String NO_BEACON = "spring.autoconfigure.exclude=dev.beacon.autoconfigure.BeaconAutoConfiguration,"
            + "dev.beacon.autoconfigure.BeaconDisabledAutoConfiguration";

    static ConfigurableApplicationContext start(Consumer<GenericApplicationContext> beans, String... properties) {
        return new SpringApplicationBuilder(Application.class)
                .bannerMode(Banner.Mode.OFF)
                .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                .properties("logging.level.root=error", "server.tomcat.max-keep-alive-requests=-1")
                .properties(properties)
                .initializers((GenericApplicationContext context) -> {
                    context.registerBean("endpoint", Endpoint.class);
                    beans.accept(context);
                })
                .run();
    }

    static ConfigurableApplicationContext withRoutes(Routes routes, String... properties) {
        return start(context -> context.registerBean(Routes.class, () -> routes), properties);
    }

    static ConfigurableApplicationContext withoutBeacon(Consumer<GenericApplicationContext> beans) {
        return start(beans, NO_BEACON);
    }

    static int port(ConfigurableApplicationContext context) {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }
}
