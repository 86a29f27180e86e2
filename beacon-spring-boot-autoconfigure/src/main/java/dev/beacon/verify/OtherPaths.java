package dev.beacon.verify;

import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.SpringPath;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** The paths that the application may serve without Beacon. One that cannot be ruled out counts as served. */
public record OtherPaths(@Nullable ListableBeanFactory beans) {

    /** For where the application is not all there: in a test slice, or with no context. */
    public static final OtherPaths UNKNOWN = new OtherPaths(null);

    private static final String EVERY_PATH = "/**";

    List<PathForm> all() {
        Stream<String> patterns = beans == null
                ? Stream.of(EVERY_PATH)
                : BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, HandlerMapping.class).values().stream()
                        .flatMap(OtherPaths::patternsOf);
        return patterns.map(pattern -> SpringPath.parse(pattern).form()).toList();
    }

    private static Stream<String> patternsOf(HandlerMapping mapping) {
        if (mapping instanceof RequestMappingInfoHandlerMapping annotated) {
            return annotated.getHandlerMethods().keySet().stream().flatMap(info -> info.getPatternValues().stream());
        }
        if (mapping instanceof AbstractUrlHandlerMapping byUrl && byUrl.getDefaultHandler() == null) {
            return byUrl.getHandlerMap().entrySet().stream()
                    .filter(entry -> !servesOnlyFiles(entry.getValue()))
                    .map(Map.Entry::getKey);
        }
        boolean servesNothingElse = mapping.getClass().getPackageName().equals("dev.beacon.web")
                || (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() == null);
        return servesNothingElse ? Stream.empty() : Stream.of(EVERY_PATH);
    }

    /** A resolver of the application's own may have a page for every path, as in a single-page application. */
    private static boolean servesOnlyFiles(Object handler) {
        return handler instanceof ResourceHttpRequestHandler files
                && files.getResourceResolvers().stream()
                        .allMatch(resolver -> resolver.getClass().getName().startsWith("org.springframework."));
    }
}
