package dev.beacon.compile.verify;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.PackageHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * Refuses a controller that may miss the guards of its package. Until {@code @Lazy @Bean Api api()} runs, only its
 * declared type is known, and {@code mountPackage} goes by that. Its class may well be in another package.
 */
public record VagueControllerBeans(AnnotatedControllers controllers, ConfigurableApplicationContext context)
        implements TableCheck {

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        List<String> guarded = table.mountedPackages().entrySet().stream()
                .filter(mount -> hasGuards(mount.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (!guarded.isEmpty()) {
            declaredTypes()
                    .forEach((bean, declared) -> guarded.stream()
                            .flatMap(name -> subtypesIn(name, declared).stream())
                            .distinct()
                            .forEach(subtype -> check(bean, declared, subtype, table, mistakes)));
        }
    }

    private static void check(String bean, Class<?> declared, String subtype, RouteTable table, Mistakes mistakes) {
        CompiledRoute mount = Objects.requireNonNull(table.mountOfPackage(ClassUtils.getPackageName(subtype)));
        if (!hasGuards(mount) || mount.equals(table.mountOfPackage(declared.getPackageName()))) {
            return;
        }
        List<CompiledRoute> routes = table.routes().stream()
                .filter(route -> route.handler() instanceof MountedHandler mounted && mounted.type() == declared)
                .toList();
        if (routes.isEmpty() || !routes.stream().allMatch(route -> keepsGuardsOf(mount, route))) {
            mistakes.add(
                    mount.getSource(),
                    "The bean '%s' is declared as %s. If it is a %s, it would miss this mount's guards."
                            .formatted(bean, declared.getSimpleName(), ClassUtils.getShortName(subtype)),
                    "Declare it with its own class, or give mount(\"%s\") the same checks and middleware."
                            .formatted(bean));
        }
    }

    private static boolean hasGuards(CompiledRoute mount) {
        return !mount.chain().isEmpty() || mount.isSecure();
    }

    private static boolean keepsGuardsOf(CompiledRoute mount, CompiledRoute route) {
        Chain withBoth = route.chain().then(mount.chain());
        return withBoth.hasSameAuth(route.chain())
                && withBoth.middleware().equals(route.getMiddleware())
                && (route.isSecure() || !mount.isSecure());
    }

    /** By bean name, for the controllers whose class is not known yet. */
    private Map<String, Class<?>> declaredTypes() {
        Map<String, Class<?>> types = new TreeMap<>();
        for (RequestMappingInfoHandlerMapping registry : controllers.registries()) {
            for (HandlerMethod handler : controllers.methodsOf(registry).values()) {
                if (handler.getBean() instanceof String bean) {
                    types.computeIfAbsent(bean, key -> controllers.classes().classOf(handler));
                }
            }
        }
        types.keySet().removeIf(bean -> !isVague(bean, context.getBeanFactory()));
        types.values().removeIf(PackageHandler::isErrorController);
        return types;
    }

    private static boolean isVague(String bean, ConfigurableListableBeanFactory beans) {
        if (!beans.containsLocalBean(bean)) {
            return beans.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent
                    && isVague(bean, parent);
        }
        String scoped = ScopedProxyUtils.getTargetBeanName(bean);
        String name = beans.containsBeanDefinition(scoped) ? scoped : bean;
        return beans.isFactoryBean(name)
                || (!beans.containsSingleton(name)
                        && beans.getMergedBeanDefinition(name) instanceof AbstractBeanDefinition definition
                        && (definition.getFactoryMethodName() != null || definition.getInstanceSupplier() != null));
    }

    private List<String> subtypesIn(String packageName, Class<?> type) {
        AssignableTypeFilter subtypes = new AssignableTypeFilter(type);
        var scanner = new ClassPathScanningCandidateComponentProvider(false, context.getEnvironment()) {
            /** Ignores {@code @Profile} and other conditions on the class, as a bean method that creates it does. */
            @Override
            protected boolean isCandidateComponent(MetadataReader candidate) throws IOException {
                return subtypes.match(candidate, getMetadataReaderFactory());
            }

            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition candidate) {
                return candidate.getMetadata().isConcrete();
            }
        };
        scanner.setResourceLoader(context);
        // Without a filter, the scanner would read a component index in place of the classes.
        scanner.addIncludeFilter(subtypes);
        return scanner.findCandidateComponents(packageName).stream()
                .map(candidate -> Objects.requireNonNull(candidate.getBeanClassName()))
                .sorted()
                .toList();
    }
}
