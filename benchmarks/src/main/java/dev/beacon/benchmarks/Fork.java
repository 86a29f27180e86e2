package dev.beacon.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;

/** Another JVM, with this one's class path, that lives until it is closed. */
final class Fork implements AutoCloseable {

    private final Process process;
    private final BufferedReader output;

    Fork(String heap, Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms" + heap,
                "-Xmx" + heap,
                "-XX:+ExitOnOutOfMemoryError",
                "-classpath",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        this.process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        this.output = process.inputReader(StandardCharsets.UTF_8);
    }

    /** The numbers on the first line that it prints. Whatever it prints later is passed on. */
    long[] numbers() throws IOException {
        String line = output.readLine();
        Thread rest = new Thread(() -> output.lines().forEach(System.err::println));
        rest.setDaemon(true);
        rest.start();
        Assert.state(line != null && line.matches("[-\\d ]+"), () -> "The fork failed: " + line);
        return Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray();
    }

    /** For a fork that serves: prints its port, and waits for the parent to close it or to die. */
    static void serve(ConfigurableApplicationContext context) throws IOException {
        try (context) {
            System.out.println(Application.port(context));
            System.in.readAllBytes();
        }
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
