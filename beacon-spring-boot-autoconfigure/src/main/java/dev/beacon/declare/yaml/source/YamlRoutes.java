package dev.beacon.declare.yaml.source;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.declare.yaml.DocumentReader;
import dev.beacon.declare.yaml.Key;
import dev.beacon.declare.yaml.Values;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.support.Mistakes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySources;

/** The routes in {@code beacon.routes} and in the route files, declared anew for each table. */
public final class YamlRoutes {

    static final int MAX_MISTAKES = 1_000;

    private static final Duration STILLNESS = Duration.ofMillis(500);

    private final Environment environment;
    private final EnvironmentReader properties;
    private final RouteFiles files;
    private final @Nullable ClassLoader classLoader;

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
        this.classLoader = classLoader;
        this.properties = new EnvironmentReader(sources, new KnownProperties(settings));
        this.files = new RouteFiles(classLoader, stillness);
    }

    /** May throw {@code InvalidRoutesException} after declaring what it could, so that all is reported together. */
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
            mistakes.check(new Source(name, 0), () -> reader.readFile(name, YamlParser.parse(file.text(name))));
        }
        reader.declare(router);
    }

    /** Tells that what was last declared has passed every check, and will be served. */
    public void accepted() {
        files.accepted();
    }

    /**
     * What the routes would be without one property source and those above it.
     *
     * @param by the place of that source's settings
     */
    public record Replaced(Source by, Routes routes) {}

    /** One for each property source that gives a section, such as {@code routes}, which a lower source gives too. */
    public synchronized List<Replaced> replaced() {
        return properties.replaced(lenientValues()).entrySet().stream()
                .map(below -> new Replaced(below.getKey(), asWritten(below.getValue())))
                .toList();
    }

    /** The routes, to be looked at and not served: an unset placeholder or a missing file is passed over. */
    public synchronized Routes asWritten() {
        return asWritten(properties.read(lenientValues()));
    }

    private Routes asWritten(Map<Key, Field> sections) {
        Values values = lenientValues();
        DocumentReader reader = new DocumentReader(values);
        reader.read(sections);
        for (Location location : Location.allIn(sections.get(Key.FILES), values)) {
            for (RouteFile file : location.read(classLoader)) {
                values.mistakes()
                        .check(
                                location.source(),
                                () -> reader.readFile(file.name(), YamlParser.parse(file.text(file.name()))));
            }
        }
        return reader::declare;
    }

    private Values lenientValues() {
        return new Values(new LenientEnvironment(environment), new Mistakes(MAX_MISTAKES));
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
