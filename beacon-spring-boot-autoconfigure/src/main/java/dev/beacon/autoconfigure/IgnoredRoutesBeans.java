package dev.beacon.autoconfigure;

import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.support.Mistakes;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.ArrayList;
import java.util.List;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * Refuses the {@link Routes} beans that Spring does not hand to Beacon, and whose guards would be lost: those of a child
 * context, and those that are no autowire candidates. The latter are fine if the application uses them itself, say as
 * the body of a scope. For a bean that is created too late to fail the start, it logs a warning.
 */
final class IgnoredRoutesBeans
        implements BeanFactoryPostProcessor, BeanPostProcessor, TableCheck, ApplicationListener<ContextRefreshedEvent> {

    private final ConfigurableApplicationContext context;
    private final List<String> nonCandidates = new ArrayList<>();
    private volatile boolean compiled;

    IgnoredRoutesBeans(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        for (String name : beans.getBeanNamesForType(Routes.class, /* includeNonSingletons= */ false, false)) {
            if (beans.containsBeanDefinition(name)
                    && beans.getBeanDefinition(name) instanceof AbstractBeanDefinition definition
                    && !(definition.isAutowireCandidate() && definition.isDefaultCandidate())
                    && !ScopedProxyUtils.isScopedTarget(name)) {
                // A lazy bean exists only once something has asked for it, which tells whether it is used.
                definition.setLazyInit(true);
                nonCandidates.add(name);
            }
        }
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        for (String name : nonCandidates) {
            if (!context.getBeanFactory().containsSingleton(name)) {
                mistakes.add(
                        sourceOf(name),
                        "This Routes bean is no default autowire candidate and nothing uses it, so it declares nothing.",
                        "Remove 'defaultCandidate = false' or 'autowireCandidate = false', or pass it to a scope.");
            }
        }
    }

    @Override
    public void accepted(RouteTable table) {
        compiled = true;
    }

    /** Until it creates a lazy bean, Spring knows only the type that its {@code @Bean} method returns. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (compiled && bean instanceof Routes && context.containsBeanDefinition(name) && context.isSingleton(name)) {
            Mistakes.warn(
                    sourceOf(name),
                    "This Routes bean was created after the routes were compiled, so it declares nothing."
                            + " Give its @Bean method the return type Routes.");
        }
        return bean;
    }

    /**
     * Checks a child context, whose events reach its parents. A child that scans the same classes as its parent loses
     * nothing.
     */
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        ApplicationContext child = event.getApplicationContext();
        Mistakes mistakes = new Mistakes();
        for (String name : child.getBeanNamesForType(Routes.class, true, false)) {
            if (!context.containsBean(name)) {
                mistakes.add(
                        sourceOf(name),
                        "This Routes bean is in a child context, which starts after the routes are compiled.",
                        "Move it to the context that has Beacon, or to a parent of that.");
            }
        }
        mistakes.throwIfAny();
    }

    static Source sourceOf(String beanName) {
        return new Source("bean '" + beanName + "'", 0);
    }
}
