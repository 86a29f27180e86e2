package dev.beacon.testing;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Router;
import dev.beacon.Routes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** A real Boot application on a loopback port. */
public final class TestApp implements AutoCloseable {

    private final ConfigurableApplicationContext context;

    private TestApp(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** An application with these configuration classes and beans. */
    public static Builder with(Class<?>... sources) {
        return new Builder(sources);
    }

    public Response get(String target, String... headers) {
        return send("GET", target, null, headers);
    }

    public Response send(String method, String target, String body, String... headers) {
        return RawHttp.send(port(), method, target, body, headers);
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    public Router router() {
        return context.getBean(Router.class);
    }

    /** Rewrites the file of {@link Builder#routeFile}, and reloads the routes. */
    public void reload(String routeFile) {
        write(Path.of(context.getEnvironment().getRequiredProperty("test.route-file")), routeFile);
        router().reload();
    }

    private static Path write(Path file, String text) {
        try {
            // An old file, since a reload waits until one has been still for a moment.
            return Files.setLastModifiedTime(
                    Files.writeString(file, text), FileTime.fromMillis(text.hashCode() & 0xFFFFFFFL));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    @Override
    public void close() {
        context.close();
    }

    @EnableAutoConfiguration
    static class Application {}

    /** The optional libraries are all on the test class path, so each is off until it is asked for. */
    public static final class Builder {

        private static final String SECURITY = ".*\\.boot\\.security\\..*";
        private static final String REDIS = ".*\\.redis\\..*";
        private static final String OPEN_API = "org\\.springdoc\\..*";
        private static final String ACTUATOR = "org\\.springframework\\..*\\.(actuate|micrometer|health)\\..*";

        private final List<Class<?>> sources = new ArrayList<>(List.of(Application.class));
        private final List<Routes> routes = new ArrayList<>();
        private final List<String> arguments = new ArrayList<>();
        private final Set<String> off = new HashSet<>(Set.of(SECURITY, REDIS, OPEN_API, ACTUATOR));

        private ConfigurableApplicationContext parent;

        private Builder(Class<?>... sources) {
            this.sources.addAll(List.of(sources));
        }

        public Builder routes(Routes more) {
            routes.add(more);
            return this;
        }

        /** Each is {@code name=value}. */
        public Builder properties(String... properties) {
            Stream.of(properties).forEach(property -> arguments.add("--" + property));
            return this;
        }

        /** The text of {@code application.yml}. */
        public Builder yaml(String text) {
            try {
                Path folder = Files.createTempDirectory(Path.of("target"), "application");
                return properties(
                        "spring.config.location=file:" + Files.writeString(folder.resolve("application.yml"), text));
            } catch (IOException ex) {
                throw new UncheckedIOException(ex);
            }
        }

        /** The text of a route file, which {@link TestApp#reload} replaces. */
        public Builder routeFile(String text) {
            Path file = write(Path.of("target", "routes-" + UUID.randomUUID() + ".yml"), text);
            return properties("test.route-file=" + file, "beacon.files=file:" + file);
        }

        public Builder parent(ConfigurableApplicationContext context) {
            parent = context;
            return this;
        }

        public Builder security() {
            return on(SECURITY);
        }

        public Builder redis() {
            return on(REDIS);
        }

        public Builder openApi() {
            return on(OPEN_API);
        }

        public Builder actuator() {
            return on(ACTUATOR);
        }

        private Builder on(String library) {
            off.remove(library);
            return this;
        }

        public TestApp start() {
            List<String> excluded = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                    .filter(name -> off.stream().anyMatch(name::matches))
                    .toList();
            return new TestApp(new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                    .bannerMode(Banner.Mode.OFF)
                    .registerShutdownHook(false)
                    .properties(
                            "server.port=0",
                            "server.address=127.0.0.1",
                            "server.shutdown=immediate",
                            "logging.level.root=warn",
                            "springdoc.enable-data-rest=false",
                            "springdoc.enable-hateoas=false",
                            "spring.thymeleaf.check-template-location=false",
                            "spring.autoconfigure.exclude=" + String.join(",", excluded))
                    .initializers((GenericApplicationContext context) -> {
                        if (parent != null) {
                            context.setParent(parent);
                        }
                        for (int i = 0; i < routes.size(); i++) {
                            Routes bean = routes.get(i);
                            context.registerBean("testRoutes" + i, Routes.class, () -> bean);
                        }
                    })
                    .run(arguments.toArray(String[]::new)));
        }

        /** The mistakes that keep this application from starting. */
        public InvalidRoutesException failure() {
            try {
                start().close();
            } catch (RuntimeException ex) {
                for (Throwable cause = ex; cause != null; cause = cause.getCause()) {
                    if (cause instanceof InvalidRoutesException mistakes) {
                        return mistakes;
                    }
                }
                throw ex;
            }
            throw new AssertionError("The application started");
        }
    }
}
