package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.paths;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mockito.Mockito.mock;

import dev.beacon.Router;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.support.Mistakes;
import dev.beacon.table.LiveTable;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.ConfigurableEnvironment;

@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class ReloadTests {

    private static final String GUARD = "    auth: true\n";

    @TempDir
    Path folder;

    /** The guard comes last, so that most ways to cut the file off leave valid YAML without it. */
    private static String version(int number) {
        return """
                routes:
                  - {get: /version, to: "pages::version", attributes: {version: v%d}}
                  - get: /admin
                    to: pages::admin
                """.formatted(number) + GUARD;
    }

    private static String page(String path) {
        return "routes: [{get: " + path + ", view: v}]";
    }

    @Test
    void watchesFilesWithTheDefaultTimes(CapturedOutput output) throws IOException {
        Path file = write(folder.resolve("a.yml"), page("/one"));
        try (TestApp app = TestApp.with()
                .properties("beacon.reload=true", "beacon.files=file:" + folder + "/*.yml")
                .start()) {
            assertThat(watchers()).singleElement().matches(Thread::isDaemon);

            Files.move(write(folder.resolve("a.tmp"), page("/two")), file, StandardCopyOption.ATOMIC_MOVE);
            write(folder.resolve("b.yml"), page("/new"));
            eventually(() -> paths(app.router()).equals(List.of("/two", "/new")));

            write(file, "rotes: []");
            eventually(() -> output.getAll().contains("a.yml:1: Unknown key 'rotes'"));
            assertThat(app.context().getBean(LiveTable.class).lastReload().error())
                    .contains("'rotes'");
            assertThat(paths(app.router())).containsExactly("/two", "/new");
        }
        assertThat(watchers()).isEmpty();
    }

    @Test
    void keepsTheLastGoodTableWhenAnOptionalFileIsEmptyOrGone() throws IOException {
        Path file = folder.resolve("routes.yml");
        try (TestApp app = start("optional:file:" + file)) {
            Router router = app.router();
            assertThat(watchers()).isEmpty();

            // A file that was never served may go again.
            write(file, "rotes: []");
            assertThat(mistakes(router::reload)).hasSize(1);
            Files.delete(file);
            router.reload();

            write(file, page("/one"));
            router.reload();
            write(file, "");
            assertThat(mistakes(router::reload)).singleElement().asString().contains("This route file is empty.");
            Files.delete(file);
            for (int i = 0; i < 2; i++) {
                assertThat(mistakes(router::reload)).singleElement().asString().contains("routes.yml' is gone.");
            }
            assertThat(paths(router)).containsExactly("/one");

            write(file, "routes: []");
            router.reload();
            assertThat(paths(router)).isEmpty();
        }
    }

    @Test
    void goesOnWatchingAfterAnError() throws IOException {
        Path file = write(folder.resolve("routes.yml"), page("/one"));
        YamlRoutes routes = Sources.routesOf(Fixtures.environment("beacon.files", "file:" + file), Duration.ZERO);
        TestRouter.of(routes::define);
        List<String> attempted = new CopyOnWriteArrayList<>();
        Router router = mock(Router.class, call -> {
            attempted.addAll(paths(TestRouter.of(routes::define)));
            throw new OutOfMemoryError("Thrown by a test");
        });
        RouteFileWatcher watcher = new RouteFileWatcher(routes, router, true, Duration.ofMillis(2));
        watcher.start();
        try {
            for (String path : List.of("/two", "/three")) {
                Files.move(write(folder.resolve("next"), page(path)), file, StandardCopyOption.ATOMIC_MOVE);
                eventually(() -> attempted.contains(path));
            }
        } finally {
            watcher.stop();
        }
    }

    @Test
    void takesAGuardOffOnlyWhereTheFileSaysSo() {
        Path file = write(folder.resolve("routes.yml"), version(1));
        try (TestApp app = start("file:" + file)) {
            // A slow writer: first the whole route is missing, then only its guard.
            write(file, version(2).substring(0, version(2).indexOf("  - get: /admin")));
            app.router().reload();
            write(file, version(2).replace(GUARD, ""));

            assertThat(mistakes(app.router()::reload))
                    .containsExactly(
                            "routes.yml:3: This reload would serve '/admin' with no check, though its path or"
                                    + " handler had one. If the file is complete and the route is meant to be open, give it 'without-auth: true'.");

            write(file, version(2).replace("auth", "without-auth"));
            app.router().reload();
            assertThat(app.get("/admin").body()).isEqualTo("secret");
        }
    }

    @Test
    void aWriterThatStallsLosesNoCheckOfSeveral() {
        String start = """
                routes:
                  - auth: true
                    routes:
                      - get: /admin
                        to: pages::admin
                """;
        Path file = write(folder.resolve("routes.yml"), start + "        middleware: role:ADMIN");
        try (TestApp app = start("file:" + file)) {
            write(file, start);
            assertThat(mistakes(app.router()::reload))
                    .singleElement()
                    .asString()
                    .startsWith("routes.yml:4: This reload would serve '/admin' with fewer checks");

            write(file, start + "        middleware: role:OWNER");
            app.router().reload();
            assertThat(app.router().getRoutes().get(0).getAuth())
                    .containsExactly("isAuthenticated()", "hasRole('OWNER')");

            write(file, "routes: [{without-auth: true, routes: [{get: /admin, to: 'pages::admin', auth: true}]}]");
            app.router().reload();
            assertThat(app.router().getRoutes().get(0).getAuth()).containsExactly("isAuthenticated()");
        }
    }

    @Test
    void neverHandsOutBytesThatHaveNotBeenStill() throws Exception {
        Path file = write(folder.resolve("routes.yml"), "old");
        List<Location> locations = List.of(new Location("file:" + file, false, new Source("test", 0)));
        RouteFiles files = new RouteFiles(null, Duration.ofMillis(300));
        files.read(locations, new Mistakes());
        write(file, "new");
        eventually(files::haveChanged);

        // The watcher has decided to reload, and just then the next save begins.
        write(file, "half");
        ExecutorService reloader = Executors.newSingleThreadExecutor();
        try {
            AtomicReference<Thread> thread = new AtomicReference<>();
            Future<List<RouteFile>> read = reloader.submit(() -> {
                thread.set(Thread.currentThread());
                return files.read(locations, new Mistakes());
            });
            eventually(() ->
                    read.isDone() || (thread.get() != null && thread.get().getState() == Thread.State.TIMED_WAITING));
            write(file, "whole");

            assertThat(read.get().get(0).text("routes.yml").text()).isEqualTo("whole");
            assertThat(files.haveChanged()).isFalse();
        } finally {
            reloader.shutdown();
        }
    }

    @Test
    void servesSteadilyThroughTwoHundredReloads() throws Exception {
        // As Kubernetes lays out a ConfigMap: the file is a link through a link to a folder.
        write(folder.resolve("..0/routes.yml"), version(0));
        Files.createSymbolicLink(folder.resolve("..data"), Path.of("..0"));
        Files.createSymbolicLink(folder.resolve("routes.yml"), Path.of("..data/routes.yml"));
        AtomicBoolean done = new AtomicBoolean();
        ExecutorService clients = Executors.newFixedThreadPool(2);
        try (TestApp app = start("file:" + folder + "/**/*.yml")) {
            LiveTable tables = app.context().getBean(LiveTable.class);
            RouteFileWatcher watcher = new RouteFileWatcher(
                    app.context().getBean(YamlRoutes.class), app.router(), true, Duration.ofMillis(2));
            List<Future<Integer>> requests =
                    List.of(clients.submit(() -> request(app, done)), clients.submit(() -> request(app, done)));
            app.get("/version");
            Set<String> threadsBefore = threadNames();
            List<WeakReference<Object>> oldTables = new ArrayList<>();

            int served = 0;
            for (int number = 1; number <= 200; number++) {
                if (number == 121) {
                    watcher.start();
                }
                oldTables.add(new WeakReference<>(tables.current()));
                Object before = tables.lastReload();
                boolean sound = change(number);
                if (watcher.isRunning()) {
                    String expected = "v" + number;
                    eventually(() -> sound
                            ? app.get("/version").body().equals(expected)
                            : tables.lastReload().error() != null
                                    && !tables.lastReload().equals(before));
                } else if (sound) {
                    app.router().reload();
                } else {
                    assertThat(mistakes(app.router()::reload)).isNotEmpty();
                }
                served = sound ? number : served;
                assertThat(app.get("/version").body()).isEqualTo("v" + served);
            }
            watcher.stop();
            write(folder.resolve("..data/routes.yml"), version(201));
            app.router().reload();

            done.set(true);
            for (Future<Integer> client : requests) {
                assertThat(client.get()).isPositive();
            }
            assertThat(threadNames()).isSubsetOf(threadsBefore);
            await().pollInSameThread().until(() -> {
                System.gc();
                return oldTables.stream().allMatch(table -> table.get() == null);
            });
        } finally {
            done.set(true);
            clients.shutdown();
        }
    }

    /** Changes the file in one of eight ways, and says whether it is sound now. */
    private boolean change(int number) throws IOException {
        Path file = folder.resolve("..data/routes.yml");
        String text = version(number);
        switch (number % 8) {
            case 0 -> write(file, text);
            case 1 -> write(file, text.replace("- get", "- {get"));
            case 2 -> Files.move(write(folder.resolve("next.tmp"), text), file, StandardCopyOption.ATOMIC_MOVE);
            case 3 -> write(file, "");
            case 4, 6 -> {
                write(folder.resolve(".." + number + "/routes.yml"), text);
                Path link = Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of(".." + number));
                Files.move(link, folder.resolve("..data"), StandardCopyOption.ATOMIC_MOVE);
            }
            // Cut off at each place in the guard's line, in turn, but for the end of its value.
            case 5 -> write(file, text.substring(0, text.indexOf(GUARD) + number / 8 % "    auth: ".length()));
            default -> Files.delete(file);
        }
        return number % 2 == 0;
    }

    private static int request(TestApp app, AtomicBoolean done) throws InterruptedException {
        int count = 0;
        for (; !done.get(); count++) {
            assertThat(app.get("/version").status()).isEqualTo(200);
            assertThat(app.get("/admin").status()).isEqualTo(403);
            Thread.sleep(1);
        }
        return count;
    }

    private static TestApp start(String location) {
        return TestApp.with(QuickReloads.class)
                .properties("beacon.files=" + location, "logging.level.dev.beacon.yaml.source.RouteFileWatcher=off")
                .start();
    }

    private static void eventually(Callable<Boolean> condition) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    private static List<Thread> watchers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("beacon-reload"))
                .toList();
    }

    /** Without their numbers, as the server's pool may grow. */
    private static Set<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(thread -> thread.getName().replaceAll("exec-\\d+", "exec"))
                .collect(Collectors.toSet());
    }

    static class QuickReloads {

        @Bean
        @Primary
        YamlRoutes yamlRoutes(ConfigurableEnvironment environment) {
            return Sources.routesOf(environment, Duration.ofMillis(5));
        }

        @Bean
        Pages pages() {
            return new Pages();
        }
    }

    public static class Pages {

        public String version(String version) {
            return version;
        }

        public String admin() {
            return "secret";
        }
    }
}
