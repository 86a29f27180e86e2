package dev.beacon.benchmarks;

import dev.beacon.Router;
import dev.beacon.compile.RouteCompiler;
import dev.beacon.dsl.Recording;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Loads one table, once, into a running application in a fresh JVM, and prints the milliseconds and bytes kept. */
final class StartUp {

    private StartUp() {}

    public static void main(String[] arguments) throws IOException {
        String way = arguments[0];
        List<Row> rows = Tables.of(arguments[1], Integer.parseInt(arguments[2]));
        Path file = Files.createTempFile("routes", ".yml");
        Files.writeString(file, yaml(rows.subList(0, 1)));
        try (ConfigurableApplicationContext context = Application.start(
                beans -> {}, way.equals("yaml") ? "beacon.files=file:" + file : "beacon.debug=false")) {
            Supplier<Object> load = switch (way) {
                case "java" -> () -> compile(context, rows);
                case "yaml" -> {
                    Files.writeString(file, yaml(rows));
                    // Beacon waits for a file that has only just been written.
                    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
                    yield () -> reload(context, rows);
                }
                default -> {
                    // Spring's users write its syntax themselves, so translating to it is not timed.
                    List<String> patterns =
                            rows.stream().map(Row::springPattern).toList();
                    yield () -> register(context, rows, patterns);
                }
            };
            long before = liveBytes();
            long start = System.nanoTime();
            Object kept = load.get();
            long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
            System.out.println(millis + " " + (liveBytes() - before));
            Reference.reachabilityFence(kept);
            Reference.reachabilityFence(load);
        } finally {
            Files.delete(file);
        }
    }

    /** An application keeps the declarations too, for reloads. */
    private static Object compile(ConfigurableApplicationContext context, List<Row> rows) {
        Recording recording = context.getBean(Recording.class).another();
        Contender.declare(recording.dsl(), rows);
        return List.of(recording, context.getBean(RouteCompiler.class).compile(recording));
    }

    private static Object reload(ConfigurableApplicationContext context, List<Row> rows) {
        Router router = context.getBean(Router.class);
        router.reload();
        Assert.state(router.getRoutes().size() == rows.size(), "Every route must load");
        return router;
    }

    private static Object register(ConfigurableApplicationContext context, List<Row> rows, List<String> patterns) {
        RequestMappingHandlerMapping mapping = Contender.annotatedMapping(context);
        for (int i = 0; i < rows.size(); i++) {
            Contender.register(mapping, rows.get(i).method(), patterns.get(i));
        }
        return mapping;
    }

    private static String yaml(List<Row> rows) {
        StringBuilder yaml = new StringBuilder("routes:\n");
        for (Row row : rows) {
            yaml.append("  - %s: '%s'%n    to: endpoint::handle%n".formatted(row.method(), row.path()));
            yaml.append(row.constraints().isEmpty() ? "" : "    where:\n");
            row.constraints().forEach((name, regex) -> yaml.append("      %s: '%s'%n".formatted(name, regex)));
        }
        return yaml.toString();
    }

    static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
