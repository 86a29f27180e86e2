package dev.beacon.declare.yaml.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Tells Spring AOT to keep the route files that {@code beacon.files} finds on the class path. */
final class RouteFileHints implements BeanFactoryInitializationAotProcessor {

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beanFactory) {
        List<String> patterns = beanFactory.getBeansOfType(YamlRoutes.class, false, false).values().stream()
                .flatMap(routes -> routes.locations().stream())
                .filter(location -> !location.isOnDisk())
                .map(location -> location.pattern().replaceFirst("^classpath\\*?:/?", ""))
                .toList();
        if (patterns.isEmpty()) {
            return null;
        }
        return (context, code) -> patterns.forEach(pattern -> register(context.getRuntimeHints(), pattern));
    }

    /** Hints know only {@code *}, and in Spring 6.2 {@code **} followed by a slash needs a folder to be there. */
    private static void register(RuntimeHints hints, String pattern) {
        String glob = pattern.replaceAll("\\*?\\?[?*]*", "*");
        hints.resources().registerPattern(glob).registerPattern(glob.replace("**/", ""));
    }
}
