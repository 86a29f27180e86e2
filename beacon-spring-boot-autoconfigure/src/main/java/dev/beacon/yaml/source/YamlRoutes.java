package dev.beacon.yaml.source;

import dev.beacon.RouterDsl;
import dev.beacon.compile.ReloadableRoutes;
import dev.beacon.report.Mistakes;
import dev.beacon.yaml.DocumentReader;
import dev.beacon.yaml.Key;
import dev.beacon.yaml.Values;
import dev.beacon.yaml.YamlNode.Field;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySources;

/** The routes in {@code beacon.routes} and in the route files, declared anew for each table. */
public final class YamlRoutes implements ReloadableRoutes {

    static final int MAX_MISTAKES = 1_000;

    private static final Duration STILLNESS = Duration.ofMillis(500);

    private final Environment environment;
    private final EnvironmentReader properties;
    private final RouteFiles files;

    /**
     * Reads {@code sources}, and resolves placeholders in {@code environment}.
     *
     * @param settings the record that Boot binds the other {@code beacon.*} properties to
     */
    public YamlRoutes(
            Environment environment,
            List<PropertySources> sources,
            @Nullable ClassLoader classLoader,
            List<Class<? extends Record>> settings) {
        this(environment, sources, classLoader, settings, STILLNESS);
    }

    YamlRoutes(
            Environment environment,
            List<PropertySources> sources,
            @Nullable ClassLoader classLoader,
            List<Class<? extends Record>> settings,
            Duration stillness) {
        this.environment = environment;
        this.properties = new EnvironmentReader(sources, new KnownProperties(settings));
        this.files = new RouteFiles(classLoader, stillness);
    }

    @Override
    public synchronized void define(RouterDsl router) {
        Mistakes mistakes = new Mistakes(MAX_MISTAKES);
        Values values = new Values(environment, mistakes);
        DocumentReader reader = new DocumentReader(values);
        Map<Key, Field> sections = properties.read(values);
        reader.read(sections);
        List<RouteFile> found = files.read(Location.allIn(sections.get(Key.FILES), values), mistakes);
        Map<String, Long> namesakes =
                found.stream().collect(Collectors.groupingBy(RouteFile::name, Collectors.counting()));
        for (RouteFile file : found) {
            String name = namesakes.getOrDefault(file.name(), 0L) > 1 ? file.path() : file.name();
            mistakes.attempt(() -> reader.readFile(name, YamlParser.parse(file.text(name))));
        }
        reader.declare(router);
    }

    @Override
    public void accepted() {
        files.accepted();
    }

    /** The locations that the environment lists. Mistakes in them are left for the start to report. */
    synchronized List<Location> locations() {
        Values values = new Values(environment, new Mistakes(MAX_MISTAKES));
        return Location.allIn(properties.read(values).get(Key.FILES), values);
    }

    RouteFiles files() {
        return files;
    }
}
