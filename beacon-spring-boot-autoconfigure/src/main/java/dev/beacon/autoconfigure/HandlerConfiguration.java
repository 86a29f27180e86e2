package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.handler.HandlerInvoker;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.HandlerRuntimeHints;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Finding and running handlers. Spring MVC's beans are asked for late, since its configurers may inject Beacon's. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(HandlerRuntimeHints.class)
class HandlerConfiguration {

    @Bean
    @ConditionalOnMissingBean
    HandlerResolver beaconHandlerResolver(
            ConfigurableApplicationContext context,
            @Qualifier("requestMappingHandlerAdapter") ObjectProvider<RequestMappingHandlerAdapter> adapter) {
        return new HandlerResolver(context, SingletonSupplier.of(adapter::getObject));
    }

    @Bean
    @ConditionalOnMissingBean
    HandlerInvoker beaconHandlerInvoker(
            @Qualifier("requestMappingHandlerAdapter") ObjectProvider<RequestMappingHandlerAdapter> adapter,
            ObjectProvider<HandlerExceptionResolver> exceptionResolvers,
            ObjectProvider<Router> router) {
        return new HandlerInvoker(adapter::getObject, exceptionResolvers::stream, router::getObject);
    }
}
