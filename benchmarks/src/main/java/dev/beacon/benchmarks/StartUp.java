package dev.beacon.benchmarks;

import dev.beacon.Router;
import dev.beacon.compile.RouteCompiler;
import dev.beacon.declare.Recording;
import dev.beacon.serve.Routing;
import dev.beacon.table.RouteTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Loads a table into a running application. Prints the first load's milliseconds and bytes, and the best later time. */
final class StartUp {

    enum Way {
        JAVA,
        SPRING,
        YAML
    }

    private static final int WARM_RUNS = 10;

    /** Holds what was loaded last, so that it counts as live. */
    private static final AtomicReference<Object> KEPT = new AtomicReference<>();

    private StartUp() {}

    public static void main(String[] arguments) throws IOException {
        Way way = Way.valueOf(arguments[0]);
        List<Row> rows = Tables.of(arguments[1], Integer.parseInt(arguments[2]));
        Path file = Files.createTempFile("routes", ".yml");
        // Spring has Boot's two error mappings by now, so Beacon too has loaded its classes for two routes.
        Files.writeString(
                file, yaml(List.of(new Row("GET", "/error/:code", Map.of()), new Row("POST", "/error", Map.of()))));
        try (ConfigurableApplicationContext context = Application.start(beans -> {}, "beacon.files=file:" + file)) {
            Supplier<Object> load = switch (way) {
                case JAVA -> () -> compile(context, rows);
                case YAML -> {
                    Files.writeString(file, yaml(rows));
                    // Beacon waits for a file that has only just been written.
                    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
                    yield () -> reload(context, rows);
                }
                case SPRING -> {
                    // Spring's users write its syntax themselves, so translating to it is not timed.
                    List<String> patterns =
                            rows.stream().map(Row::springPattern).toList();
                    yield () -> register(context, rows, patterns);
                }
            };
            long before = liveBytes();
            long cold = millis(load);
            long bytes = liveBytes() - before;
            long warm = LongStream.generate(() -> millis(load))
                    .limit(way == Way.YAML ? 1 : WARM_RUNS)
                    .min()
                    .orElseThrow();
            System.out.println(cold + " " + bytes + " " + warm);
        } finally {
            Files.delete(file);
        }
    }

    private static long millis(Supplier<Object> load) {
        long start = System.nanoTime();
        KEPT.set(load.get());
        return Duration.ofNanos(System.nanoTime() - start).toMillis();
    }

    /** An application keeps the declarations too, for reloads. */
    private static Object compile(ConfigurableApplicationContext context, List<Row> rows) {
        Recording recording = context.getBean(Recording.class).another();
        Contender.declare(recording.dsl(), rows);
        RouteTable table = context.getBean(RouteCompiler.class).compile(recording);
        context.getBean(Routing.class).serve(table);
        return List.of(recording, table);
    }

    private static Object reload(ConfigurableApplicationContext context, List<Row> rows) {
        Router router = context.getBean(Router.class);
        router.reload();
        Assert.state(router.getRoutes().size() == rows.size(), "Every route must load");
        return router;
    }

    private static Object register(ConfigurableApplicationContext context, List<Row> rows, List<String> patterns) {
        RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
        mapping.setApplicationContext(context);
        mapping.setEmbeddedValueResolver(context.getEnvironment()::resolvePlaceholders);
        mapping.afterPropertiesSet();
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
