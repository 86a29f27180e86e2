package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.PrintCommandTests.Printed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs an application in a process of its own, whose two ports are taken: opening either would fail it. */
final class PrintProcess {

    private PrintProcess() {}

    static Printed run(Class<?> main, Path folder, String... properties) throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (var server = new ServerSocket(0, 1, loopback);
                var management = new ServerSocket(0, 1, loopback)) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Dmanagement.server.address=127.0.0.1",
                    "-Dmanagement.server.port=" + management.getLocalPort(),
                    main.getName(),
                    "server.port=" + server.getLocalPort()));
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
            return new Printed(process.exitValue(), read(folder.resolve("out")), read(folder.resolve("err")));
        }
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
