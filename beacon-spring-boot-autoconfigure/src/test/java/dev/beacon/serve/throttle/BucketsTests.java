package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.test.util.ReflectionTestUtils;

class BucketsTests {

    private static final Limit TWO_AN_HOUR = Limit.parse("here", List.of("2/h"));

    @Test
    void aFloodOfCallersNeitherGrowsTheCacheNorFreesABusyCaller() {
        MemoryBuckets buckets = new MemoryBuckets();
        int allowed = 0;
        for (int i = 0; i < 2 * MemoryBuckets.MOST_BUCKETS; i++) {
            buckets.take(TWO_AN_HOUR, "caller " + i);
            if (i % 100 == 0 && buckets.take(TWO_AN_HOUR, "busy").isGranted()) {
                allowed++;
            }
        }
        assertThat(allowed).isEqualTo(2);
        assertThat(buckets.size()).isEqualTo(MemoryBuckets.MOST_BUCKETS);
    }

    @Test
    void aBucketRefills() {
        MemoryBuckets buckets = new MemoryBuckets();
        Limit limit = Limit.parse("here", List.of("1/1s"));
        await().until(() -> !buckets.take(limit, "a").isGranted());
        await().until(() -> buckets.take(limit, "a").isGranted());
    }

    @Test
    void aStoreThatHangsIsLeftAloneUntilItAnswers() {
        Semaphore answers = new Semaphore(0);
        AtomicInteger asked = new AtomicInteger();
        Buckets hanging = new Buckets() {
            @Override
            public Allowance take(Limit limit, String caller) {
                asked.addAndGet(caller.length());
                return new Allowance(0, delay(limit, caller));
            }

            @Override
            public Duration delay(Limit limit, String caller) {
                answers.acquireUninterruptibly();
                return Duration.ofDays(1);
            }
        };
        try (SharedBuckets buckets = new SharedBuckets(hanging, new MemoryBuckets())) {
            assertThat(IntStream.range(0, 3)
                            .mapToObj(i -> buckets.take(TWO_AN_HOUR, "a").isGranted()))
                    .containsExactly(true, true, false);
            assertThat(asked).hasValue(1);
            answers.release(1000);
            await().until(() -> buckets.take(TWO_AN_HOUR, "a").delay().equals(Duration.ofDays(1)));
        }
    }

    @Test
    void hintsNameTheClassesThatCaffeineLoads() {
        Object cache =
                ReflectionTestUtils.getField(ReflectionTestUtils.getField(new MemoryBuckets(), "buckets"), "cache");
        assertThat(ThrottleHints.CACHE_CLASSES)
                .containsExactly(
                        cache.getClass().getName(),
                        ReflectionTestUtils.getField(cache, "nodeFactory")
                                .getClass()
                                .getName());
    }
}
