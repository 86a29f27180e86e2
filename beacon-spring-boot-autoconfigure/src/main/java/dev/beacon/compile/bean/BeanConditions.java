package dev.beacon.compile.bean;

import java.io.IOException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;

/**
 * Tells whether {@code @Profile} or another {@code @Conditional} has switched a class off. Spring's own evaluator is
 * not public, and asks bean conditions such as {@code @ConditionalOnBean} only while it registers beans.
 */
record BeanConditions(ConfigurableApplicationContext context, ApplicationClasses application)
        implements ConditionContext {

    /**
     * Whether this class has no bean because of a bean condition.
     */
    boolean switchOff(Class<?> type) {
        return fail(metadata(type))
                || switchOffBeanMethod(method -> method.getReturnTypeName().equals(type.getName()));
    }

    /**
     * Whether no bean has this name because of a bean condition.
     */
    boolean switchOffBean(String name) {
        return switchOffBeanMethod(method -> method.getMethodName().equals(name));
    }

    /**
     * Whether a bean condition skipped such a {@code @Bean} method. It made no bean, so any condition of its own has failed.
     */
    private boolean switchOffBeanMethod(Predicate<MethodMetadata> wanted) {
        Stream<AnnotationMetadata> registered = Stream.of(getRegistry().getBeanDefinitionNames())
                .map(getRegistry()::getBeanDefinition)
                .flatMap(definition ->
                        definition instanceof AnnotatedBeanDefinition bean && bean.getFactoryMethodMetadata() == null
                                ? Stream.of(bean.getMetadata())
                                : Stream.empty());
        return Stream.concat(registered, application.conditionalConfigurations().stream())
                .anyMatch(owner -> owner.getAnnotatedMethods(Bean.class.getName()).stream()
                        .filter(wanted)
                        .anyMatch(method -> method.isAnnotated(Conditional.class.getName()) || fail(owner)));
    }

    private boolean fail(AnnotationMetadata metadata) {
        return metadata.getAnnotations().stream(Conditional.class)
                .flatMap(conditional -> Stream.of(conditional.getClassArray("value")))
                .map(condition -> BeanUtils.instantiateClass(condition, Condition.class))
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .anyMatch(condition -> !condition.matches(this, metadata));
    }

    /** From the class file, since reflection drops a {@code @ConditionalOnClass} whose class is absent. */
    private AnnotationMetadata metadata(Class<?> type) {
        try {
            return new SimpleMetadataReaderFactory(type.getClassLoader())
                    .getMetadataReader(type.getName())
                    .getAnnotationMetadata();
        } catch (IOException ex) {
            // A native image has no class files.
            return AnnotationMetadata.introspect(type);
        }
    }

    @Override
    public BeanDefinitionRegistry getRegistry() {
        return (BeanDefinitionRegistry) context.getBeanFactory();
    }

    @Override
    public ConfigurableListableBeanFactory getBeanFactory() {
        return context.getBeanFactory();
    }

    @Override
    public Environment getEnvironment() {
        return context.getEnvironment();
    }

    @Override
    public ResourceLoader getResourceLoader() {
        return context;
    }

    @Override
    public @Nullable ClassLoader getClassLoader() {
        return context.getClassLoader();
    }
}
