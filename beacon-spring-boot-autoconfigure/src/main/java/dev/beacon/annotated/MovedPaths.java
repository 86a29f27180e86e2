package dev.beacon.annotated;

import dev.beacon.pattern.SpringPath;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Warns, once for each class, where a prefix takes a method away from what guards its old path. */
final class MovedPaths {

    private static final Log logger = LogFactory.getLog(MovedPaths.class);

    private final Set<Class<?>> warned = new HashSet<>();

    void warn(List<CompiledRoute> mountedRoutes, AbstractHandlerMapping spring) {
        ApplicationContext context = spring.getApplicationContext();
        boolean hasUrlRules = context != null && context.containsBean("springSecurityFilterChain");
        for (CompiledRoute route : mountedRoutes) {
            MountedHandler mounted = (MountedHandler) route.handler();
            if (!mounted.registered() || MountedHandler.isInPlace(route)) {
                continue;
            }
            String old = SpringPath.write(mounted.path().form());
            String now = SpringPath.write(route.pattern().forms().get(0));
            if (!old.equals(now)
                    && (hasUrlRules || leavesInterceptor(spring, old, now))
                    && warned.add(mounted.type())) {
                logger.warn(Texts.printable(
                        "%s: mount moves %s from %s to %s, where URL rules and interceptors for the old path no longer apply. Check that they cover the new one."
                                .formatted(route.source(), mounted.description(), Texts.quote(old), Texts.quote(now))));
            }
        }
    }

    private static boolean leavesInterceptor(AbstractHandlerMapping spring, String old, String now) {
        return Stream.ofNullable(spring.getAdaptedInterceptors())
                .flatMap(Stream::of)
                .anyMatch(each ->
                        each instanceof MappedInterceptor mapped && includes(mapped, old) && !includes(mapped, now));
    }

    /** Matches the method's pattern as if it were a path, which is near enough for a warning. */
    private static boolean includes(MappedInterceptor interceptor, String path) {
        AntPathMatcher matcher = new AntPathMatcher();
        return Stream.ofNullable(interceptor.getIncludePathPatterns())
                .flatMap(Stream::of)
                .anyMatch(pattern -> matcher.match(pattern.replaceFirst("\\{\\*.*", "**"), path));
    }
}
