package dev.beacon.autoconfigure;

import dev.beacon.security.SpaAccess;
import dev.beacon.security.SpaMaskFilter;
import dev.beacon.serve.BeaconHandlerAdapter;
import dev.beacon.serve.BeaconHandlerMapping;
import dev.beacon.serve.CorsRules;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.MissHandlerMapping;
import dev.beacon.serve.RouteEvents;
import dev.beacon.serve.RouteInterceptor;
import dev.beacon.serve.RouteLocale;
import dev.beacon.serve.Routing;
import dev.beacon.serve.TrailingSlashFilter;
import dev.beacon.serve.error.BadMultipartResolver;
import dev.beacon.serve.error.BrokenEscapeFilter;
import dev.beacon.serve.error.RefusalResolver;
import dev.beacon.serve.error.RefusalStatusFilter;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.serve.link.TrackingFieldsFilter;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.TrailingSlash;
import dev.beacon.table.condition.SpringMapping;
import jakarta.servlet.DispatcherType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The beans that serve the table. */
@Configuration(proxyBeanMethods = false)
@ImportRuntimeHints(SpringMapping.Hints.class)
@Import({
    DispatcherServlets.class,
    Routing.class,
    BeaconHandlerAdapter.class,
    RouteInterceptor.class,
    AnnotatedControllers.class,
    CorsRules.class,
    RefusalResolver.class,
    RefusalStatusFilter.class,
    RouteLocale.class,
    BadMultipartResolver.class
})
class WebConfiguration {

    /** The order of Spring Security's filter chain, unless a property moves it. */
    private static final int SECURITY_FILTER_ORDER = -100;

    @Bean
    RouteEvents beaconRouteEvents(BeaconProperties properties, ApplicationEventPublisher publisher) {
        return new RouteEvents(properties.events() ? publisher : null);
    }

    /** Spring's own mapping serves the mounted methods, so it needs these two as well. */
    @Bean
    WebMvcConfigurer beaconInterceptors(RouteLocale locale, RouteInterceptor interceptor) {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(locale).order(Ordered.HIGHEST_PRECEDENCE);
                registry.addInterceptor(interceptor).order(Ordered.LOWEST_PRECEDENCE);
            }
        };
    }

    @Bean
    @ConditionalOnMissingBean(name = BeaconHandlerMapping.BEAN_NAME)
    BeaconHandlerMapping beaconHandlerMapping(Routing routing, BeaconHandlerAdapter adapter) {
        return new BeaconHandlerMapping(routing, adapter, routing.spring().bean());
    }

    @Bean
    MissHandlerMapping beaconMissHandlerMapping(Routing routing, BeaconHandlerAdapter adapter) {
        return new MissHandlerMapping(routing, adapter, routing.spring().bean());
    }

    @Bean
    FilterRegistrationBean<BrokenEscapeFilter> beaconBrokenEscapeFilter(DispatcherServlets servlets) {
        var filter = new FilterRegistrationBean<>(new BrokenEscapeFilter(servlets));
        filter.setOrder(Ordered.HIGHEST_PRECEDENCE + 2);
        return filter;
    }

    @Bean
    FilterRegistrationBean<TrackingFieldsFilter> beaconTrackingFieldsFilter(
            Routing routing, SignedLinks links, BeaconProperties properties) {
        var filter = new FilterRegistrationBean<>(new TrackingFieldsFilter(routing, links));
        filter.setEnabled(!properties.signing().keys().isEmpty());
        // Behind the filters that rewrite a request's method or path, and ahead of the application's own.
        filter.setOrder(SECURITY_FILTER_ORDER + 1);
        return filter;
    }

    @Bean
    FilterRegistrationBean<TrailingSlashFilter> beaconTrailingSlashFilter(
            Routing routing, Environment environment, BeaconProperties properties) {

        var filter = new FilterRegistrationBean<>(new TrailingSlashFilter(routing));
        // Not a bean condition, which AOT would evaluate at build time.
        filter.setEnabled(properties.trailingSlash() == TrailingSlash.ACCEPT);
        filter.setOrder(orderAheadOfSecurity(environment));
        filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD);
        return filter;
    }

    private static int orderAheadOfSecurity(Environment environment) {
        int security = environment.getProperty("spring.security.filter.order", int.class, SECURITY_FILTER_ORDER);
        return Math.max(Ordered.HIGHEST_PRECEDENCE + 1, Math.min(security, SECURITY_FILTER_ORDER)) - 1;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
    @Import(SpaAccess.class)
    static class SpasWithSpringSecurity {

        @Bean
        FilterRegistrationBean<SpaMaskFilter> beaconSpaMaskFilter(Routing routing, Environment environment) {
            var filter = new FilterRegistrationBean<>(new SpaMaskFilter(routing));
            filter.setOrder(orderAheadOfSecurity(environment));
            return filter;
        }
    }
}
