package dev.beacon.autoconfigure;

import dev.beacon.Routes;
import java.util.HashMap;
import java.util.Map;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.ClassUtils;

/** What a {@code @WebMvcTest} slice needs besides {@link BeaconAutoConfiguration}. Only slices import it. */
@AutoConfiguration
@ConditionalOnProperty(name = "beacon.enabled", havingValue = "true", matchIfMissing = true)
public final class BeaconSliceAutoConfiguration {

    @Bean
    static SliceRoutesScanner beaconSliceRoutesScanner(ApplicationContext context) {
        return new SliceRoutesScanner(context);
    }

    /**
     * Finds the {@link Routes} components that a test slice left out. Boot's list of what a slice keeps cannot be extended.
     */
    record SliceRoutesScanner(ApplicationContext context) implements BeanDefinitionRegistryPostProcessor {

        /** The end of the bean name of the filter that makes a context a slice. Its package differs in Boot 3. */
        private static final String SLICE_FILTER = ".TypeExcludeFilters";

        @Override
        public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
            Map<String, TypeExcludeFilter> filters =
                    new HashMap<>(context.getBeansOfType(TypeExcludeFilter.class, false, false));
            boolean slice = filters.keySet().removeIf(name -> name.endsWith(SLICE_FILTER));
            if (!slice || !AutoConfigurationPackages.has(context)) {
                return;
            }
            ClassPathBeanDefinitionScanner scanner =
                    new ClassPathBeanDefinitionScanner(registry, true, context.getEnvironment(), context);
            TypeFilter routes = new AssignableTypeFilter(Routes.class);
            scanner.addExcludeFilter((type, readers) -> !routes.match(type, readers) || isImported(type));
            // The other filters still apply, such as the one that keeps out the nested classes of other tests.
            filters.values().forEach(scanner::addExcludeFilter);
            scanner.scan(AutoConfigurationPackages.get(context).toArray(String[]::new));
        }

        /** An imported class has another bean name than a scanned one, and would declare its routes twice. */
        private boolean isImported(MetadataReader type) {
            Class<?> routes =
                    ClassUtils.resolveClassName(type.getClassMetadata().getClassName(), context.getClassLoader());
            return context.getBeanNamesForType(routes, true, false).length > 0;
        }
    }
}
