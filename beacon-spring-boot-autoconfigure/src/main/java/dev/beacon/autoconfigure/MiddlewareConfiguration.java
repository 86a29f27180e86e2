package dev.beacon.autoconfigure;

import dev.beacon.auth.Authorizer;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.middleware.MiddlewareCatalog;
import dev.beacon.security.SecurityHints;
import dev.beacon.security.SpringSecurityAuthorizer;
import dev.beacon.throttle.ThrottleHints;
import dev.beacon.throttle.Throttles;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;

/** Wires middleware and auth. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(ThrottleHints.class)
class MiddlewareConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Authorizer beaconAuthorizer() {
        return new Authorizer();
    }

    @Bean
    @ConditionalOnMissingBean
    Throttles beaconThrottles(ApplicationContext context, Authorizer authorizer, BeaconProperties properties) {
        return new Throttles(
                context, authorizer, properties.throttle().store() == BeaconProperties.Throttle.Store.REDIS);
    }

    @Bean
    @ConditionalOnMissingBean
    MiddlewareCatalog beaconMiddlewareCatalog(
            ApplicationContext context, HandlerResolver handlers, Authorizer authorizer, Throttles throttles) {
        return MiddlewareCatalog.of(context, handlers, authorizer, throttles);
    }

    /** Read before the methods above, so its authorizer wins. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
    @ImportRuntimeHints(SecurityHints.class)
    static class WithSpringSecurity {

        @Bean
        @ConditionalOnMissingBean(Authorizer.class)
        SpringSecurityAuthorizer beaconSpringSecurityAuthorizer(ApplicationContext context) {
            return new SpringSecurityAuthorizer(context);
        }
    }
}
