package dev.beacon.autoconfigure;

import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.MiddlewareCatalog;
import dev.beacon.compile.middleware.Throttles;
import dev.beacon.security.SecurityHints;
import dev.beacon.security.SpringSecurityAuthorizer;
import dev.beacon.security.StaleNames;
import dev.beacon.security.UserSwitching;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.handler.HandlerInvoker;
import dev.beacon.serve.handler.HandlerRuntimeHints;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.serve.throttle.ThrottleHints;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;

/** Handlers, middleware and auth. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints({HandlerRuntimeHints.class, ThrottleHints.class})
@Import({HandlerResolver.class, HandlerInvoker.class})
class HandlerConfiguration {

    @Bean
    @ConditionalOnMissingClass("org.springframework.security.web.SecurityFilterChain")
    Authorizer beaconAuthorizer() {
        return new Authorizer();
    }

    @Bean
    SignedLinks beaconSignedLinks(BeaconProperties properties, ObjectProvider<Clock> clock) {
        return new SignedLinks(properties.signing().keys(), () -> clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    MiddlewareCatalog beaconMiddlewareCatalog(
            ApplicationContext context,
            HandlerResolver handlers,
            Authorizer authorizer,
            BeaconProperties properties,
            SignedLinks signedLinks) {
        boolean inRedis = properties.throttle().store() == BeaconProperties.Throttle.Store.REDIS;
        Throttles throttles =
                new Throttles(context, authorizer, properties.throttle().enabled(), inRedis);
        return MiddlewareCatalog.of(context, handlers, authorizer, throttles, signedLinks::check);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
    @ImportRuntimeHints(SecurityHints.class)
    @Import({UserSwitching.class, StaleNames.class})
    static class WithSpringSecurity {

        @Bean
        SpringSecurityAuthorizer beaconSpringSecurityAuthorizer(ApplicationContext context) {
            return new SpringSecurityAuthorizer(context);
        }
    }
}
