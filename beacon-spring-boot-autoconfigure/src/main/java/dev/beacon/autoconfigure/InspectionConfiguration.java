package dev.beacon.autoconfigure;

import dev.beacon.inspect.ApplicationRoot;
import dev.beacon.inspect.DebugPage;
import dev.beacon.inspect.Pages.PageHints;
import dev.beacon.inspect.PrintAndExit;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.actuator.BeaconEndpoint;
import dev.beacon.inspect.actuator.BeaconMappings;
import dev.beacon.inspect.explain.Explainer;
import dev.beacon.inspect.minimal.MinimalStart;
import dev.beacon.inspect.openapi.RouteFacts;
import dev.beacon.inspect.openapi.SpringdocFeed;
import dev.beacon.table.LiveTable;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiBuilderCustomizer;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;

/** The ways to see the routes: printing, the debug page, the Actuator and OpenAPI. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(PageHints.class)
@Import({Explainer.class, ApplicationRoot.class})
class InspectionConfiguration {

    /** Not conditional on the property, so that it also works in an application that was processed ahead of time. */
    @Bean
    static PrintAndExit beaconPrintAndExit(ConfigurableApplicationContext context) {
        return new PrintAndExit(context);
    }

    @Bean
    static MinimalStart beaconMinimalStart(ConfigurableApplicationContext context) {
        return new MinimalStart(context);
    }

    /**
     * Not conditional on the property either: an AOT build made with {@code beacon.debug} on must not show the page
     * where it is off.
     */
    @Bean
    @Nullable
    DebugPage beaconDebugPage(Explainer explainer, BeaconProperties properties) {
        return properties.debug() ? new DebugPage(explainer) : null;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    @Import(BeaconMappings.class)
    static class Actuator {

        @Bean
        @ConditionalOnAvailableEndpoint
        BeaconEndpoint beaconEndpoint(LiveTable tables, AccessReports access, ApplicationRoot root) {
            return new BeaconEndpoint(tables, access, root);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(OpenApiBuilderCustomizer.class)
    @Import({SpringdocFeed.class, RouteFacts.class})
    static class OpenApi {}
}
