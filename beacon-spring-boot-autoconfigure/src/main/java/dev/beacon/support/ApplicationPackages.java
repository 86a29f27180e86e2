package dev.beacon.support;

import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The packages that hold the application's own classes, as opposed to a library's. */
public record ApplicationPackages(List<String> names) {

    /** Boot's auto-configuration packages: usually the package of the {@code @SpringBootApplication} class. */
    public static ApplicationPackages of(ConfigurableListableBeanFactory factory) {
        return new ApplicationPackages(
                AutoConfigurationPackages.has(factory) ? AutoConfigurationPackages.get(factory) : List.of());
    }

    /** As {@link #of}, plus the packages that a {@code @ComponentScan} of the application names. */
    public static ApplicationPackages withScanned(ConfigurableListableBeanFactory factory) {
        ApplicationPackages own = of(factory);
        List<String> all = new ArrayList<>(own.names);
        for (String name : factory.getBeanDefinitionNames()) {
            if (factory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition bean
                    && bean.getFactoryMethodMetadata() == null
                    && own.contains(bean.getMetadata().getClassName())) {
                all.addAll(scannedBy(bean.getMetadata()));
            }
        }
        return new ApplicationPackages(all);
    }

    /** Whether the class is in one of these packages, or below it. */
    public boolean contains(String className) {
        return names.stream().anyMatch(name -> className.startsWith(name + "."));
    }

    private static List<String> scannedBy(AnnotationMetadata type) {
        List<String> packages = new ArrayList<>();
        for (AnnotationAttributes scan :
                type.getMergedRepeatableAnnotationAttributes(ComponentScan.class, ComponentScans.class, true)) {
            for (String names : scan.getStringArray("basePackages")) {
                packages.addAll(List.of(StringUtils.tokenizeToStringArray(
                        names, ConfigurableApplicationContext.CONFIG_LOCATION_DELIMITERS)));
            }
            for (String marker : scan.getStringArray("basePackageClasses")) {
                packages.add(ClassUtils.getPackageName(marker));
            }
        }
        return packages;
    }
}
