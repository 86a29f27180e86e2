package dev.beacon.test;

import dev.beacon.table.RouteTable;
import dev.beacon.table.handler.MountedHandler;
import java.util.HashMap;
import java.util.Map;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Registers a {@link TestRouter}'s mounted methods with Spring's mapping, which then chooses as it does in a server. */
final class MountedControllers {

    private final RequestMappingHandlerMapping mapping;

    /** The mapping wants an object for each class. None is ever called, so they are made without a constructor. */
    private final Map<Class<?>, Object> standIns = new HashMap<>();

    MountedControllers(RequestMappingHandlerMapping mapping) {
        this.mapping = mapping;
    }

    void register(RouteTable table) {
        SpringObjenesis objects = new SpringObjenesis();
        MountedHandler.allOf(table)
                .filter(MountedHandler::isInPlace)
                .forEach(mounted -> mapping.registerMapping(
                        mounted.mapping(),
                        standIns.computeIfAbsent(mounted.type(), type -> objects.newInstance(type, false)),
                        mounted.method()));
    }
}
