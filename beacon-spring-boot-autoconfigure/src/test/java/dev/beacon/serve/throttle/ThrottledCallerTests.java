package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who counts as one caller, and who stays limited. */
class ThrottledCallerTests {

    @ParameterizedTest
    @CsvSource({
        "203.0.113.5, 203.0.113.5:50001, 203.0.113.6:50001",
        "203.0.113.5, [203.0.113.5:50001], [203.0.113.6:50001]",
        "203.0.113.5, 203.0.113.5:_hidden, 203.0.113.6:_hidden",
        "203.0.113.5, ::ffff:203.0.113.5:443, ::ffff:203.0.113.6:443",
        "2001:db8:0:1::1, [2001:db8:0:1::1]:50001, [2001:db8:0:2::1]:50001",
        "2001:db8:0:1::1, 2001:db8:0:1::1:50001, 2001:db8:0:2::1:50001",
        "2001:db8:0:1::1, 2001:db8:0:1:0:0:0:1:443, 2001:db8:0:2:0:0:0:1:443",
        "fe80::1, [fe80::1%eth0]:80, [fe80:1::1%eth0]:80",
        "unknown, unknown:1, other:1"
    })
    void aPortIsNoPartOfACaller(String address, String withPort, String other) {
        assertThat(Clients.of(withPort)).isEqualTo(Clients.of(address)).isNotEqualTo(Clients.of(other));
    }

    @Test
    void aLongAddressIsNotKeptWhole() {
        assertThat(Clients.of("x".repeat(8000))).hasSize(100);
    }

    @ParameterizedTest
    @CsvSource({"native, 429", "framework, 200"})
    void onlyTheFrameworkStrategyBelievesAnAddressThatTheCallerSent(String strategy, int withChosenAddress) {
        try (TestApp app = TestApp.with()
                .properties("server.forward-headers-strategy=" + strategy)
                .routes(router -> router.get("/", request -> "ok").withMiddleware("throttle:1/1h"))
                .start()) {
            assertThat(Stream.of("203.0.113.5:50001", "203.0.113.5:50002", "198.51.100.9, 203.0.113.5")
                            .map(forwarded -> app.get("/", "X-Forwarded-For: " + forwarded)
                                    .status()))
                    .containsExactly(200, 429, withChosenAddress);
        }
    }

    @ParameterizedTest
    @CsvSource({"1/1h, 2", "3/1h, 3"})
    void limitedCallersOutlastAFloodOfOthers(String rate, int requests) {
        Limit limit = Limit.parse("here", List.of(rate));
        MemoryBuckets buckets = new MemoryBuckets();
        IntStream.range(0, 200 * requests).forEach(i -> buckets.take(limit, "limited " + i / requests));
        IntStream.range(0, 120_000).forEach(i -> buckets.take(limit, "passer-by " + i));
        assertThat(IntStream.range(0, 200))
                .noneMatch(i -> buckets.take(limit, "limited " + i).isGranted());
    }
}
