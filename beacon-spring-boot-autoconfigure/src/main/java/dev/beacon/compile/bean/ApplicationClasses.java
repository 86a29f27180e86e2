package dev.beacon.compile.bean;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The classes in the application's own packages. Their files are read once, and only if a route needs that. */
public final class ApplicationClasses {

    private final ConfigurableListableBeanFactory factory;
    private final ResourcePatternResolver files;
    private final Supplier<ClassScan> scan = SingletonSupplier.of(this::scan);

    private record ClassScan(Map<String, Set<String>> bySimpleName, List<AnnotationMetadata> conditional) {}

    ApplicationClasses(ConfigurableListableBeanFactory factory, ResourcePatternResolver files) {
        this.factory = factory;
        this.files = files;
    }

    Set<String> simpleNames() {
        return scan.get().bySimpleName().keySet();
    }

    List<Class<?>> named(String simpleName) {
        return scan.get().bySimpleName().getOrDefault(simpleName, Set.of()).stream()
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, factory.getBeanClassLoader()))
                .toList();
    }

    /**
     * The classes that have a condition and {@code @Bean} methods. Spring keeps no record of one that {@code @Profile}
     * skips.
     */
    List<AnnotationMetadata> conditionalConfigurations() {
        return scan.get().conditional();
    }

    public boolean contains(Class<?> type) {
        return isIn(packages(factory), type.getName());
    }

    /** Tells the application's classes from a library's: they are in its own packages, or in those that it scans. */
    public static Predicate<Class<?>> writtenForApplication(ConfigurableListableBeanFactory factory) {
        List<String> own = packages(factory);
        Set<String> all = new HashSet<>(own);
        for (String name : factory.getBeanDefinitionNames()) {
            if (factory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition bean
                    && bean.getFactoryMethodMetadata() == null
                    && isIn(own, bean.getMetadata().getClassName())) {
                all.addAll(scannedBy(bean.getMetadata()));
            }
        }
        return type -> isIn(all, type.getName());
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

    private static boolean isIn(Collection<String> packages, String className) {
        return packages.stream().anyMatch(name -> className.startsWith(name + "."));
    }

    private static List<String> packages(ConfigurableListableBeanFactory factory) {
        return AutoConfigurationPackages.has(factory) ? AutoConfigurationPackages.get(factory) : List.of();
    }

    private ClassScan scan() {
        ClassScan found = new ClassScan(new HashMap<>(), new ArrayList<>());
        packages(factory).forEach(name -> read(name, files).forEach(type -> add(type, found)));
        return found;
    }

    /** Reads the class files in a package and below it, without loading the classes. */
    public static List<AnnotationMetadata> read(String packageName, ResourcePatternResolver files) {
        // While the application starts, its context still holds what the component scan has read.
        MetadataReaderFactory reader = new CachingMetadataReaderFactory(files);
        List<AnnotationMetadata> types = new ArrayList<>();
        try {
            for (Resource file : files.getResources("classpath*:" + packageName.replace('.', '/') + "/**/*.class")) {
                types.add(reader.getMetadataReader(file).getAnnotationMetadata());
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read the classes of " + packageName, ex);
        }
        return types;
    }

    private static void add(AnnotationMetadata type, ClassScan found) {
        String name = type.getClassName();
        String simpleName = name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
        found.bySimpleName().computeIfAbsent(simpleName, key -> new TreeSet<>()).add(name);
        if (type.isAnnotated(Conditional.class.getName()) && type.hasAnnotatedMethods(Bean.class.getName())) {
            found.conditional().add(type);
        }
    }
}
