package dev.beacon.benchmarks;

import dev.beacon.Routes;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** The mappings of an application, as real controller classes in the packages {@code app.even} and {@code app.odd}. */
record AnnotatedTable(List<AnnotatedRow> rows, Path classes) {

    /** The first {@code percent} of a file's rows, or of a generated table. They are compiled once, under target. */
    static AnnotatedTable of(String source, int percent) throws IOException {
        Set<Object> seen = new HashSet<>();
        List<AnnotatedRow> all = (source.equals(Tables.GENERATED)
                        ? generated()
                        : Files.readAllLines(Path.of(source)).stream().skip(1).map(AnnotatedRow::parse))
                .filter(row -> seen.add(row.identity()))
                .toList();
        List<AnnotatedRow> rows = all.subList(0, all.size() * percent / 100);
        AnnotatedTable table =
                new AnnotatedTable(rows, Path.of("target", "controllers", Integer.toHexString(rows.hashCode())));
        if (!Files.exists(table.classes.resolve("app"))) {
            table.compile();
        }
        return table;
    }

    private static Stream<AnnotatedRow> generated() {
        return Tables.of(Tables.GENERATED, 3).stream()
                .map(row -> new AnnotatedRow(
                        row.method(),
                        row.springPattern(),
                        List.of(),
                        List.of(),
                        row.method().equals("POST") ? List.of("application/json") : List.of(),
                        row.method().equals("GET") ? List.of("application/json") : List.of(),
                        "c" + Math.floorMod(row.path().hashCode(), 60)));
    }

    private Map<String, List<AnnotatedRow>> byClass() {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> (row.controller().hashCode() % 2 == 0 ? "app.even." : "app.odd.")
                                + row.controller().toUpperCase(Locale.ROOT),
                        TreeMap::new,
                        Collectors.toList()));
    }

    private void compile() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", classes.toString(), "-classpath", System.getProperty("java.class.path")));
        Files.createDirectories(classes);
        for (Map.Entry<String, List<AnnotatedRow>> type : byClass().entrySet()) {
            String name = ClassUtils.getShortName(type.getKey());
            StringBuilder source = new StringBuilder(
                    "package %s; import org.springframework.web.bind.annotation.*; @RestController public class %s {\n"
                            .formatted(ClassUtils.getPackageName(type.getKey()), name));
            for (int i = 0; i < type.getValue().size(); i++) {
                source.append("%s public String m%d() { return \"%s.m%d\"; }\n"
                        .formatted(type.getValue().get(i).annotation(), i, name, i));
            }
            arguments.add(Files.writeString(classes.resolve(name + ".java"), source.append('}'))
                    .toString());
        }
        Assert.state(
                ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) == 0,
                "The controllers do not compile");
    }

    ConfigurableApplicationContext start(Adoption adoption, Class<?>... more) throws IOException {
        ClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
        return Application.start(
                context -> {
                    context.setClassLoader(loader);
                    context.getBeanFactory().setBeanClassLoader(loader);
                    byClass().keySet().forEach(name -> context.registerBean(ClassUtils.resolveClassName(name, loader)));
                    Stream.of(more).forEach(context::registerBean);
                    Routes routes = adoption.routes();
                    if (routes != null) {
                        context.registerBean(Routes.class, () -> routes);
                    }
                },
                adoption == Adoption.NO_BEACON ? Application.NO_BEACON : "beacon.enabled=true",
                "logging.level.org.springframework.web=off");
    }

    /** A request for each row that the application answers with a 200, in a shuffled order. */
    List<AnnotatedRow.Call> servedCalls(MountedAnswers.Client client) {
        return answeredWith(200, client, rows.stream().map(AnnotatedRow::call));
    }

    /** The same with more segments, so that each follows a real path as far as it goes, and then gets a 404. */
    List<AnnotatedRow.Call> missedCalls(MountedAnswers.Client client) {
        return answeredWith(
                404,
                client,
                rows.stream()
                        .map(AnnotatedRow::call)
                        .map(call -> new AnnotatedRow.Call(
                                "GET", call.path() + "/there/is/no/such/page", call.params(), call.headers())));
    }

    private List<AnnotatedRow.Call> answeredWith(
            int status, MountedAnswers.Client client, Stream<AnnotatedRow.Call> all) {
        List<AnnotatedRow.Call> calls = all.filter(call -> client.send(call).status() == status)
                .collect(Collectors.toCollection(ArrayList::new));
        Assert.state(calls.size() > rows.size() * 0.9, "Too few requests get a " + status);
        Collections.shuffle(calls, new Random(1));
        return calls;
    }
}
