package dev.beacon.inspect.actuator;

import dev.beacon.Router;
import java.util.List;
import org.springframework.boot.actuate.web.mappings.MappingDescriptionProvider;
import org.springframework.context.ApplicationContext;

/** The section {@code beacon} of {@code /actuator/mappings}. */
public final class BeaconMappings implements MappingDescriptionProvider {

    @Override
    public String getMappingName() {
        return "beacon";
    }

    /**
     * The routes of this context only, since the Actuator asks each parent context separately.
     */
    @Override
    public List<RouteDescriptor> describeMappings(ApplicationContext context) {
        return context.getBeansOfType(Router.class).values().stream()
                .flatMap(router -> router.getRoutes().stream())
                .map(RouteDescriptor::of)
                .toList();
    }
}
