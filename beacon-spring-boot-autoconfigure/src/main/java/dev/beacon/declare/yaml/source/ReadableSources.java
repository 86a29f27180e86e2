package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.Key;
import dev.beacon.support.Mistakes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.PropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.support.ResourcePropertySource;

/**
 * Finds the property sources that Beacon can read, and reports a mistake if an unreadable source seems to have Beacon's
 * properties.
 */
final class ReadableSources {

    private final Set<PropertySource<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<EnumerablePropertySource<?>> readable = new ArrayList<>();
    private final List<PropertySource<?>> unlistable = new ArrayList<>();

    private ReadableSources() {}

    /** The sources that can list their names, highest precedence first. */
    static List<EnumerablePropertySource<?>> in(List<PropertySources> all, Mistakes mistakes) {
        ReadableSources found = new ReadableSources();
        all.forEach(sources -> sources.forEach(found::add));
        found.unlistable.forEach(source -> found.refuseIfItDeclares(source, mistakes));
        found.readable.forEach(source -> refuseYamlReadAsProperties(source, mistakes));
        return found.readable;
    }

    private void add(PropertySource<?> source) {
        if (!seen.add(source) || ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)) {
            return;
        }
        if (source.getSource() instanceof ConfigurableEnvironment nested) {
            nested.getPropertySources().forEach(this::add);
        } else if (source instanceof CompositePropertySource composite) {
            composite.getPropertySources().forEach(this::add);
        } else if (source instanceof SystemEnvironmentPropertySource variables) {
            readable.add(variables);
            // BEACON_GLOBALS_AUTH counts also without the application's prefix, and in a source of any name.
            readable.add(new SystemEnvironmentPropertySource(
                    StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables.getSource()));
        } else if (source instanceof EnumerablePropertySource<?> enumerable) {
            readable.add(enumerable);
        } else {
            unlistable.add(source);
        }
    }

    /**
     * The source cannot list its names, so this asks it for likely ones. A name is no mistake if a readable source has
     * it too, in any spelling.
     */
    private void refuseIfItDeclares(PropertySource<?> source, Mistakes mistakes) {
        Stream<String> options = Key.all().stream()
                .flatMap(key -> Stream.of("globals." + key, "globals." + key + "[0]", "routes[0]." + key));
        Stream.concat(Stream.of("files", "files[0]"), options)
                .map(name -> "beacon." + name)
                .filter(name -> source.containsProperty(name) && !isReadable(name))
                .findFirst()
                .ifPresent(name -> mistakes.add(
                        new Source(name + " in " + source.getName(), 0),
                        "This property source cannot list its names, so Beacon cannot read what it declares.",
                        "Make it an EnumerablePropertySource, or move the declarations to another source and refer to"
                                + " their values with placeholders."));
    }

    private boolean isReadable(String name) {
        return readable.stream()
                .flatMap(source -> Property.allIn(source).stream())
                .anyMatch(property -> Key.uniform(property.name()).equals(Key.uniform(name)));
    }

    /** As a properties file, the lines {@code beacon:} and {@code globals:} are two names without a value. */
    private static void refuseYamlReadAsProperties(PropertySource<?> source, Mistakes mistakes) {
        if (source instanceof ResourcePropertySource
                && "".equals(source.getProperty("beacon"))
                && KnownProperties.SECTIONS.stream().anyMatch(key -> source.containsProperty(key.toString()))) {
            mistakes.add(
                    new Source(source.getName(), 0),
                    "This is YAML, but @PropertySource read it as a properties file.",
                    "Load it with spring.config.import, or list it in beacon.files.");
        }
    }
}
