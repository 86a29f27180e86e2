package dev.beacon.autoconfigure;

import dev.beacon.serve.BeaconHandlerAdapter;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.HandlerAdapter;

/**
 * The servlet on {@code management.server.port} uses only the adapters of its own context. Without Beacon's among them,
 * a mounted controller would run there unchecked.
 */
@ManagementContextConfiguration(value = ManagementContextType.CHILD, proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(BeaconHandlerAdapter.class)
final class ManagementPortConfiguration {

    @Bean(autowireCandidate = false)
    HandlerAdapter beaconManagementAdapter(BeaconHandlerAdapter adapter) {
        return adapter;
    }
}
