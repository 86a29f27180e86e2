package dev.beacon.declare.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.declare.yaml.source.Sources;
import dev.beacon.table.Match;
import dev.beacon.table.RouteTable;
import dev.beacon.test.TestRouter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Loads routes with no application context. */
public final class Fixtures {

    private Fixtures() {}

    /** The routes of one route file, which need no application context. */
    public static Routes fromText(String fileName, String yaml) {
        return Sources.fromText(fileName, yaml);
    }

    public static RouteTable table(Router router) {
        return ((Match) router.go("/")).table();
    }

    public static Router load(String yaml) {
        return TestRouter.of(fromText("routes.yml", yaml));
    }

    public static Router load(ConfigurableEnvironment environment) {
        return TestRouter.of(Sources.routesOf(environment, Duration.ZERO)::define);
    }

    /** An environment with nothing in it but these properties, given as names and values in turn. */
    public static ConfigurableEnvironment environment(String... properties) {
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().remove(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
        environment.getPropertySources().remove(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME);
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < properties.length; i += 2) {
            map.put(properties[i], properties[i + 1]);
        }
        environment.getPropertySources().addFirst(new MapPropertySource("test", map));
        return environment;
    }

    /** Each mistake on one line: its place, problem and remedy. */
    public static List<String> mistakes(Runnable loading) {
        InvalidRoutesException failure = catchThrowableOfType(InvalidRoutesException.class, loading::run);
        assertThat(failure).as("the routes were refused").isNotNull();
        return failure.getMistakes().stream()
                .map(mistake -> mistake.source() + ": " + mistake.problem() + " " + mistake.remedy())
                .toList();
    }

    public static List<String> paths(Router router) {
        return router.getRoutes().stream().map(Route::getPath).toList();
    }

    /** All that a route tells of itself but its place. */
    public static List<String> describe(Router router) {
        return router.getRoutes().stream().map(Fixtures::describe).toList();
    }

    public static String describe(Route route) {
        return Stream.of(
                        route.getName(),
                        new TreeSet<>(route.getMethods()),
                        route.getDomain(),
                        route.getPath(),
                        new TreeMap<>(route.getConstraints()),
                        new TreeMap<>(route.getDefaults()),
                        new TreeMap<>(route.getAttributes()),
                        route.getHandler(),
                        route.getMiddleware(),
                        route.getAuth(),
                        route.isPublic(),
                        route.isSecure())
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    public static String resource(String path) {
        try (InputStream in = Fixtures.class.getResourceAsStream(path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
