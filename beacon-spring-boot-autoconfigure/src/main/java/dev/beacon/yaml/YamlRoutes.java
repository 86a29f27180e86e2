package dev.beacon.yaml;

import dev.beacon.RouterDsl;
import dev.beacon.compile.ReloadableRoutes;
import dev.beacon.report.Mistakes;
import dev.beacon.yaml.YamlNode.Field;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

/** The routes in {@code beacon.routes} and in the route files, declared anew for each table. */
public final class YamlRoutes implements ReloadableRoutes {

    private static final Duration STILLNESS = Duration.ofMillis(500);

    private final ConfigurableEnvironment environment;
    private final EnvironmentReader properties;
    private final RouteFiles files;

    /** Reads the environment, in which {@code settings} is the record of the other {@code beacon.*} properties. */
    public YamlRoutes(
            ConfigurableEnvironment environment, @Nullable ClassLoader classLoader, Class<? extends Record> settings) {
        this(environment, classLoader, settings, STILLNESS);
    }

    YamlRoutes(
            ConfigurableEnvironment environment,
            @Nullable ClassLoader classLoader,
            Class<? extends Record> settings,
            Duration stillness) {
        this.environment = environment;
        this.properties = new EnvironmentReader(environment, new KnownProperties(settings));
        this.files = new RouteFiles(classLoader, stillness);
    }

    @Override
    public synchronized void define(RouterDsl router) {
        Mistakes mistakes = new Mistakes(Limits.MISTAKES);
        DocumentReader reader = new DocumentReader(environment, mistakes);
        Map<Key, Field> sections = properties.read(mistakes);
        reader.read(sections);
        List<RouteFile> found = files.read(locations(sections, mistakes), mistakes);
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
        Mistakes ignored = new Mistakes(Limits.MISTAKES);
        return locations(properties.read(ignored), ignored);
    }

    private List<Location> locations(Map<Key, Field> sections, Mistakes mistakes) {
        return Location.allIn(sections.get(Key.FILES), new Values(environment, mistakes), mistakes);
    }

    RouteFiles files() {
        return files;
    }
}
