package dev.beacon.serve;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RouteTable;
import dev.beacon.table.handler.MountedHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Adds a mounted method's {@code withCors} to the CORS settings of the mapping that serves it. */
record MountedCors(@Nullable CorsConfigurationSource ofApplication, Routing routing)
        implements CorsConfigurationSource {

    /**
     * Installs this source, but only in the mappings that serve such a method.
     */
    static void install(RouteTable table, AnnotatedControllers controllers, Routing routing) {
        Set<RequestMappingInfo> withCors = new HashSet<>();
        for (CompiledRoute route : table.routes()) {
            if (route.cors() != null && route.handler() instanceof MountedHandler mounted && mounted.isInPlace()) {
                withCors.add(mounted.mapping());
            }
        }
        if (withCors.isEmpty()) {
            return;
        }
        for (RequestMappingInfoHandlerMapping registry : controllers.registries()) {
            CorsConfigurationSource source = registry.getCorsConfigurationSource();
            if (!(source instanceof MountedCors)
                    && !Collections.disjoint(
                            withCors, controllers.methodsOf(registry).keySet())) {
                registry.setCorsConfigurationSource(new MountedCors(source, routing));
            }
        }
    }

    @Override
    public @Nullable CorsConfiguration getCorsConfiguration(HttpServletRequest request) {
        CorsConfiguration global = ofApplication == null ? null : ofApplication.getCorsConfiguration(request);
        Match match = routing.matchOf(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE), request);
        CompiledRoute route = match == null ? null : match.route();
        CorsConfiguration own = route == null ? null : route.cors();
        return global == null ? own : global.combine(own);
    }
}
