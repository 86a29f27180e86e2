package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.PrintCommandTests.Printed;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code beacon.print} in a process of its own, whose two ports are taken: opening either would fail it. */
class PrintProcessTests {

    @TempDir
    Path folder;

    @Test
    void printsTheListingAloneAndOpensNoPort() throws Exception {
        Printed printed =
                run("beacon.print=routes", "logging.level.dev.beacon=info", "spring.main.banner-mode=console");

        assertThat(printed.out()).as(printed.err()).isEqualTo("""
                METHODS  PATH     HANDLER    DECLARED     AUDIENCE
                GET      /gâteau  view cake  Shop.java:1  anyone

                1 route: 1 anyone

                KIND       METHODS  PATH         HANDLER                          AUDIENCE
                static     GET      /**          static files                     anyone
                annotated  ANY      /error       BasicErrorController::error      anyone
                annotated  ANY      /error       BasicErrorController::errorHtml  anyone
                static     GET      /webjars/**  static files                     anyone

                4 other endpoints: 4 anyone
                """);
        assertThat(printed.err()).contains("Spring Boot", "the application's own output");
        assertThat(printed.exitCode()).isZero();
    }

    @Test
    void failsForABrokenTable() throws Exception {
        Printed printed = run("beacon.print=yaml", "beacon.security.require-auth=true");

        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains("Beacon found 1 mistake", "Shop.java:1");
        assertThat(printed.exitCode()).isEqualTo(1);
    }

    private Printed run(String... properties) throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (var server = new ServerSocket(0, 1, loopback);
                var management = new ServerSocket(0, 1, loopback)) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    Application.class.getName(),
                    "server.port=" + server.getLocalPort(),
                    "management.server.address=127.0.0.1",
                    "management.server.port=" + management.getLocalPort()));
            command.addAll(List.of(properties));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile());
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            Process process = builder.start();
            try {
                assertThat(process.waitFor(5, TimeUnit.MINUTES))
                        .as("the process ends by itself")
                        .isTrue();
            } finally {
                process.destroyForcibly();
            }
            return new Printed(process.exitValue(), read("out"), read("err"));
        }
    }

    private String read(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
    }

    static final class Application {

        public static void main(String[] properties) {
            TestApp.with()
                    .actuator()
                    .properties(properties)
                    .routes(router -> {
                        System.out.println("the application's own output");
                        ShopRoutes.at(router, 1).view("/gâteau", "cake");
                    })
                    .start();
        }
    }
}
