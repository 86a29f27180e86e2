package dev.beacon.benchmarks;

import dev.beacon.Routes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/**
 * Good and bad requests over loopback, at a server with a 256 MB heap, for ten minutes; on a slow machine for up to
 * twenty, to reach a million throttle keys. It fails on any 5xx.
 */
final class Soak {

    private static final int MINUTES = 10;
    private static final int THROTTLE_KEYS = 1_000_000;
    private static final int CLIENTS = 4;
    private static final List<String> HOSTILE_PATHS =
            Stream.of(HostilePath.values()).map(kind -> kind.path(8190)).toList();
    private static final List<String> BAD_REQUESTS = List.of(
            "GET /no/such/page",
            "GET //a//b",
            "GET /number/..",
            "GET /number/%2e%2e/x",
            "GET /number/%zz",
            "GET /number/%FF",
            "GET /number/a%2Fb",
            "GET /number/1;a=%",
            "GET /number/x",
            "GET /number/99999999999999999999999",
            "GET /number/1/",
            "PATCH /number/1",
            "BREW /number/1",
            "OPTIONS /number/1",
            "GET /guarded",
            "GET /old/%0D%0A?x=%",
            "POST /body");

    private final int port;
    private final List<Row> rows;
    private final Map<Integer, LongAdder> statuses = new ConcurrentSkipListMap<>();
    private final AtomicInteger throttleKeys = new AtomicInteger();
    private final LongAccumulator slowestNanos = new LongAccumulator(Math::max, 0);

    private Soak(int port, List<Row> rows) {
        this.port = port;
        this.rows = rows;
    }

    public static void main(String[] arguments) throws IOException {
        Routes routes = router -> {
            Contender.declare(router, Tables.of(arguments[0], 10));
            HostilePath.declareAll(router);
            router.get("/number/{n:int}", request -> "n" + request.param("n", Long.class));
            router.get("/throttled", request -> "ok").withMiddleware("throttle:5/1h");
            router.get("/guarded", request -> "ok").withAuth(request -> false);
            router.post("/body", request -> request.body(Map.class));
            router.redirect("/old/:x", "/number/:x");
            router.get("/heap", request -> String.valueOf(StartUp.liveBytes()));
            router.group("/v1", v1 -> v1.otherwise(request -> "Sorry"));
        };
        Fork.serve(Application.withRoutes(
                routes,
                "server.request.header.forwarded.strategy=web-server",
                "server.max-http-request-header-size=16KB"));
    }

    static void run(String table) throws IOException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (Fork server = new Fork("256m", Soak.class, table)) {
            Soak soak = new Soak((int) server.numbers()[0], Tables.of(table, 10));
            for (int minute = 1;
                    minute <= MINUTES || (minute <= 2 * MINUTES && soak.throttleKeys.get() < THROTTLE_KEYS);
                    minute++) {
                long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
                int seed = minute * CLIENTS;
                CompletableFuture.allOf(IntStream.range(0, CLIENTS)
                                .mapToObj(i ->
                                        CompletableFuture.runAsync(() -> soak.load(new Random(seed + i), end), clients))
                                .toArray(CompletableFuture<?>[]::new))
                        .join();
                soak.report(minute);
            }
        } finally {
            clients.shutdownNow();
        }
    }

    private void load(Random random, long end) {
        while (System.nanoTime() < end) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.setSoTimeout(10_000);
                InputStream in = new BufferedInputStream(socket.getInputStream());
                for (boolean open = true; open && System.nanoTime() < end; ) {
                    long start = System.nanoTime();
                    socket.getOutputStream().write(request(random).getBytes(StandardCharsets.UTF_8));
                    Answer answer = Answer.read(in);
                    slowestNanos.accumulate(System.nanoTime() - start);
                    statuses.computeIfAbsent(answer.status(), status -> new LongAdder())
                            .increment();
                    open = !answer.closes();
                }
            } catch (IOException ex) {
                throw new UncheckedIOException(ex);
            }
        }
    }

    private String request(Random random) {
        int dice = random.nextInt(100);
        String line;
        String client = "";
        if (dice < 65) {
            // The header only names a made-up client, for the throttle to tell apart; nothing is sent there.
            int key = dice == 0 ? 0 : throttleKeys.incrementAndGet();
            client = "X-Forwarded-For: 2001:db8:%x:%x::1\r\n".formatted(key >>> 16, key & 0xffff);
            line = "GET /throttled";
        } else if (dice < 88) {
            Row row = rows.get(random.nextInt(rows.size()));
            line = row.method() + " " + row.url();
        } else if (dice < 99) {
            line = BAD_REQUESTS.get(random.nextInt(BAD_REQUESTS.size()));
        } else {
            line = "GET " + HOSTILE_PATHS.get(random.nextInt(HOSTILE_PATHS.size()));
        }
        return line + " HTTP/1.1\r\nHost: localhost\r\n" + client + "\r\n";
    }

    private void report(int minute) throws IOException {
        try (InputStream heap =
                URI.create("http://127.0.0.1:" + port + "/heap").toURL().openStream()) {
            System.out.printf(
                    Locale.ROOT,
                    "minute %2d: live heap %.1f MB, %,d throttle keys, slowest answer %d ms, statuses %s%n",
                    minute,
                    Long.parseLong(new String(heap.readAllBytes(), StandardCharsets.UTF_8)) / 1e6,
                    throttleKeys.get(),
                    Duration.ofNanos(slowestNanos.getThenReset()).toMillis(),
                    statuses);
        }
        Assert.state(statuses.keySet().stream().allMatch(status -> status < 500), "The server answered with a 5xx");
    }
}
