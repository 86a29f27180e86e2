package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The classes in the application's own packages, by simple name. It lists files, and loads only what is asked for. */
final class ApplicationClasses {

    private final ConfigurableListableBeanFactory factory;
    private final Supplier<Map<String, List<Resource>>> files = SingletonSupplier.of(this::scan);

    ApplicationClasses(ConfigurableListableBeanFactory factory) {
        this.factory = factory;
    }

    Set<String> simpleNames() {
        return files.get().keySet();
    }

    List<Class<?>> named(String simpleName) {
        return files.get().getOrDefault(simpleName, List.of()).stream()
                .map(this::className)
                .distinct()
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, factory.getBeanClassLoader()))
                .toList();
    }

    boolean contains(Class<?> type) {
        return packages().stream().anyMatch(name -> type.getName().startsWith(name + "."));
    }

    private List<String> packages() {
        return AutoConfigurationPackages.has(factory) ? AutoConfigurationPackages.get(factory) : List.of();
    }

    private Map<String, List<Resource>> scan() {
        var resolver = new PathMatchingResourcePatternResolver(factory.getBeanClassLoader());
        Map<String, List<Resource>> found = new HashMap<>();
        for (String name : packages()) {
            try {
                for (Resource file : resolver.getResources("classpath*:" + name.replace('.', '/') + "/**/*.class")) {
                    String binaryName = StringUtils.stripFilenameExtension(requireNonNull(file.getFilename()));
                    String simpleName = binaryName.substring(binaryName.lastIndexOf('$') + 1);
                    found.computeIfAbsent(simpleName, key -> new ArrayList<>()).add(file);
                }
            } catch (IOException ex) {
                throw new UncheckedIOException("Cannot list the classes of " + name, ex);
            }
        }
        return found;
    }

    private String className(Resource file) {
        try {
            return new SimpleMetadataReaderFactory(factory.getBeanClassLoader())
                    .getMetadataReader(file)
                    .getClassMetadata()
                    .getClassName();
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read " + file, ex);
        }
    }
}
