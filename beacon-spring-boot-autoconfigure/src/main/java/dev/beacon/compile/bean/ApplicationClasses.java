package dev.beacon.compile.bean;

import dev.beacon.support.ApplicationPackages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.util.ClassUtils;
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
     * The classes that have a bean condition and {@code @Bean} methods. Spring keeps no record of one that {@code @Profile}
     * skips.
     */
    List<AnnotationMetadata> conditionalConfigurations() {
        return scan.get().conditional();
    }

    public boolean contains(Class<?> type) {
        return ApplicationPackages.of(factory).contains(type.getName());
    }

    private ClassScan scan() {
        ClassScan found = new ClassScan(new HashMap<>(), new ArrayList<>());
        ApplicationPackages.of(factory)
                .names()
                .forEach(name -> read(name, files).forEach(type -> add(type, found)));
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
