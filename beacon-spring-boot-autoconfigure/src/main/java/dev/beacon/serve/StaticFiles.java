package dev.beacon.serve;

import dev.beacon.table.condition.Probe;
import jakarta.servlet.http.HttpServletRequest;
import java.net.MalformedURLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.util.function.ThrowingSupplier;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;
import org.springframework.web.util.UrlPathHelper;

/** Handlers of static files are mapped to every path, so only looking for the file tells whether they serve one. */
final class StaticFiles {

    private StaticFiles() {}

    static boolean isHandler(HandlerExecutionChain chain) {
        return chain.getHandler() instanceof ResourceHttpRequestHandler
                || chain.getHandler() instanceof DefaultServletHttpRequestHandler;
    }

    static boolean hasFile(HandlerExecutionChain chain, Probe request) {
        return chain.getHandler() instanceof ResourceHttpRequestHandler
                ? find(chain, request) != null
                : containerHasFile(request);
    }

    /** The file that one of Spring's resource handlers would send. */
    static @Nullable Resource find(HandlerExecutionChain chain, Probe request) {
        if (!(chain.getHandler() instanceof ResourceHttpRequestHandler files)) {
            return null;
        }
        String path = ResourceHandlerUtils.normalizeInputPath(exposePath(chain, request));
        try {
            return ResourceHandlerUtils.shouldIgnoreInputPath(path)
                    ? null
                    : new Resolvers(files.getResourceResolvers()).resolveResource(request, path, files.getLocations());
        } catch (IllegalArgumentException notAPath) {
            return null;
        }
    }

    /**
     * Returns the handler's part of the path. A URL mapping passes it on through an interceptor, so this runs only that one.
     */
    @SuppressWarnings("NullAway") // It only sets request attributes, and needs no response.
    static String exposePath(HandlerExecutionChain chain, HttpServletRequest request) {
        for (HandlerInterceptor interceptor : chain.getInterceptorList()) {
            if (interceptor.getClass().getEnclosingClass() == AbstractUrlHandlerMapping.class) {
                ThrowingSupplier.of(() -> interceptor.preHandle(request, null, chain.getHandler()))
                        .get();
            }
        }
        return (String) request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE);
    }

    private static boolean containerHasFile(HttpServletRequest request) {
        try {
            String path = UrlPathHelper.defaultInstance.getPathWithinApplication(request);
            return !path.endsWith("/") && request.getServletContext().getResource(path) != null;
        } catch (MalformedURLException | IllegalArgumentException notAPath) {
            return false;
        }
    }

    /** The handler's own resolvers, which know versioned names and webjars. Spring's chain of them is not public. */
    private record Resolvers(List<ResourceResolver> resolvers) implements ResourceResolverChain {

        @Override
        public @Nullable Resource resolveResource(
                @Nullable HttpServletRequest request, String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveResource(request, path, locations, rest());
        }

        @Override
        public @Nullable String resolveUrlPath(String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveUrlPath(path, locations, rest());
        }

        private Resolvers rest() {
            return new Resolvers(resolvers.subList(1, resolvers.size()));
        }
    }
}
