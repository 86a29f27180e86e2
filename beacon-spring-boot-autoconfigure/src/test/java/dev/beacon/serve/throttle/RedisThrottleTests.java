package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.beacon.Throttle;
import dev.beacon.testing.TestApp;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.redis.core.StringRedisTemplate;

@ExtendWith(OutputCaptureExtension.class)
class RedisThrottleTests {

    @TempDir
    Path folder;

    private Process redis;

    @AfterEach
    void stopRedis() throws InterruptedException {
        if (redis != null) {
            redis.destroyForcibly().waitFor();
        }
    }

    @Test
    void twoInstancesShareOneLimitAndSurviveAnOutage(CapturedOutput output) throws Exception {
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "redis-server")));
        assertThat(installed || !Boolean.parseBoolean(System.getenv("CI")))
                .as("CI has redis-server")
                .isTrue();
        assumeTrue(installed, "There is no redis-server on the PATH");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        startRedis(port);
        try (TestApp one = instance(port);
                TestApp two = instance(port)) {
            assertThat(statuses("/first", one, two, one, two, one)).containsExactly(200, 200, 200, 429, 429);
            assertThat(Integer.parseInt(two.get("/first").header("Retry-After")))
                    .isBetween(3500, 3600);

            assertThat(Stream.of(one, two, one)
                            .map(instance ->
                                    instance.get("/keyed", "X-Token: secret").header("X-RateLimit-Remaining")))
                    .containsExactly("2", "1", "0");
            assertThat(one.context().getBean(StringRedisTemplate.class).keys("*keyed*"))
                    .singleElement()
                    .asString()
                    .matches(".*:key:[0-9a-f]{64}");

            assertThat(statuses("/twice", one)).containsExactly(200);
            assertThat(Integer.parseInt(two.get("/twice").header("Retry-After")))
                    .isBetween(3500, 3600);

            stopRedis();
            assertThat(statuses("/second", one, one, one, one, two, two, two, two))
                    .containsExactly(200, 200, 200, 429, 200, 200, 200, 429);
            assertThat(statuses("/first", one)).as("no fresh allowance").containsExactly(429);
            assertThat(count(output, "Redis is out of reach"))
                    .as("once for each instance")
                    .isEqualTo(2);

            startRedis(port);
            await().atMost(Duration.ofSeconds(60)).until(() -> count(output, "Redis is back") == 2);
            assertThat(statuses("/third", one, two, one, two)).containsExactly(200, 200, 200, 429);
        }
    }

    private void startRedis(int port) throws IOException {
        Path log = Files.createTempFile(folder, "redis", ".log");
        redis = new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", "")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> Files.readString(log).contains("Ready to accept connections"));
    }

    private static TestApp instance(int port) {
        return TestApp.with()
                .redis()
                .properties(
                        "beacon.throttle.store=redis",
                        "spring.data.redis.host=127.0.0.1",
                        "spring.data.redis.port=" + port,
                        "logging.level.io.lettuce=error",
                        "logging.level.dev.beacon.serve.throttle=info")
                .routes(router -> List.of("/first", "/second", "/third")
                        .forEach(path -> router.get(path, request -> "ok").withMiddleware("throttle:3/1h")))
                .routes(router ->
                        router.get("/twice", request -> "ok").withMiddleware("throttle:1/1m", "throttle:1/1h"))
                .routes(router -> router.get("/keyed", request -> "ok")
                        .withMiddleware(Throttle.of("3/1h").by(request -> request.header("X-Token"))))
                .start();
    }

    private static List<Integer> statuses(String path, TestApp... instances) {
        return Stream.of(instances).map(instance -> instance.get(path).status()).toList();
    }

    private static long count(CapturedOutput output, String text) {
        return output.getOut().lines().filter(line -> line.contains(text)).count();
    }
}
