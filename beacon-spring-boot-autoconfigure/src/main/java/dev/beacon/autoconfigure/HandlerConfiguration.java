package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.auth.Authorizer;
import dev.beacon.handler.HandlerInvoker;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.HandlerRuntimeHints;
import dev.beacon.link.SignedLinks;
import dev.beacon.middleware.MiddlewareCatalog;
import dev.beacon.security.SecurityHints;
import dev.beacon.security.SpringSecurityAuthorizer;
import dev.beacon.throttle.ThrottleHints;
import dev.beacon.throttle.Throttles;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Handlers, middleware and auth. Spring MVC's beans are asked for late, since its configurers may inject Beacon's. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints({HandlerRuntimeHints.class, ThrottleHints.class})
class HandlerConfiguration {

    @Bean
    HandlerResolver beaconHandlerResolver(
            ConfigurableApplicationContext context,
            @Qualifier("requestMappingHandlerAdapter") ObjectProvider<RequestMappingHandlerAdapter> adapter) {
        return new HandlerResolver(context, SingletonSupplier.of(adapter::getObject));
    }

    @Bean
    HandlerInvoker beaconHandlerInvoker(
            @Qualifier("requestMappingHandlerAdapter") ObjectProvider<RequestMappingHandlerAdapter> adapter,
            ObjectProvider<HandlerExceptionResolver> exceptionResolvers,
            ObjectProvider<Router> router) {
        return new HandlerInvoker(adapter::getObject, exceptionResolvers::stream, router::getObject);
    }

    @Bean
    @ConditionalOnMissingBean
    Authorizer beaconAuthorizer() {
        return new Authorizer();
    }

    @Bean
    Throttles beaconThrottles(ApplicationContext context, Authorizer authorizer, BeaconProperties properties) {
        return new Throttles(
                context, authorizer, properties.throttle().store() == BeaconProperties.Throttle.Store.REDIS);
    }

    @Bean
    SignedLinks beaconSignedLinks(SigningProperties properties, ObjectProvider<Clock> clock) {
        return new SignedLinks(properties.keys(), () -> clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    MiddlewareCatalog beaconMiddlewareCatalog(
            ApplicationContext context,
            HandlerResolver handlers,
            Authorizer authorizer,
            Throttles throttles,
            SignedLinks signedLinks) {
        return MiddlewareCatalog.of(context, handlers, authorizer, throttles, signedLinks::check);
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
