package dev.beacon.serve.throttle;

import dev.beacon.support.Texts;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Counts in Redis while Redis answers, and in memory while it does not. Redis is called on other threads, because its
 * client's own timeout belongs to the application and is a minute by default.
 */
final class SharedBuckets implements Buckets {

    private static final Log logger = LogFactory.getLog(SharedBuckets.class);

    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final Duration PATIENCE_AT_START = Duration.ofSeconds(5);
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(1);
    private static final Limit PROBE = new Limit("probe", 1, PROBE_INTERVAL);
    private static final int THREADS = 32;

    private final Buckets shared;
    private final Buckets local;
    private final ThreadPoolExecutor calls;
    private final AtomicBoolean down = new AtomicBoolean();

    SharedBuckets(Buckets shared, Buckets local) {
        this.shared = shared;
        this.local = local;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("beacon-throttle-");
        threads.setDaemon(true);
        this.calls =
                new ThreadPoolExecutor(THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), threads);
        this.calls.allowCoreThreadTimeOut(true);
    }

    /** Connects now, which takes longer than a request may wait. */
    static Buckets connect(Buckets redis) {
        SharedBuckets buckets = new SharedBuckets(redis, new MemoryBuckets());
        buckets.ask(() -> redis.take(PROBE, ""), PATIENCE_AT_START);
        return buckets;
    }

    @Override
    public Allowance take(Limit limit, String caller) {
        // Always counted here too, so that an outage hands nobody a fresh allowance.
        Allowance here = local.take(limit, caller);
        Allowance everywhere = down.get() ? null : ask(() -> shared.take(limit, caller), PATIENCE);
        return everywhere != null ? everywhere : here;
    }

    @Override
    public Duration delay(Limit limit, String caller) {
        Duration everywhere = down.get() ? null : ask(() -> shared.delay(limit, caller), PATIENCE);
        return everywhere != null ? everywhere : local.delay(limit, caller);
    }

    @Override
    public void close() {
        calls.shutdownNow();
    }

    private <T> @Nullable T ask(Callable<T> question, Duration patience) {
        try {
            return call(question, patience);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        } catch (RejectedExecutionException ex) {
            logger.debug("The application is closing, so the throttle counts in memory.", ex);
        } catch (ExecutionException ex) {
            goDown(NestedExceptionUtils.getMostSpecificCause(ex).toString());
        } catch (TimeoutException ex) {
            goDown("no answer in " + patience.toMillis() + " ms");
        }
        return null;
    }

    private <T> T call(Callable<T> question, Duration patience)
            throws InterruptedException, ExecutionException, TimeoutException {
        Future<T> answer = calls.submit(question);
        try {
            return answer.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } finally {
            answer.cancel(true);
        }
    }

    private void goDown(String reason) {
        if (down.compareAndSet(false, true)) {
            logger.warn("Redis is out of reach (" + Texts.printable(reason)
                    + "). This instance throttles by itself until it is back.");
            calls.getThreadFactory().newThread(this::awaitRecovery).start();
        }
    }

    /** Probes as a request would, so that a Redis which is slow or refuses writes does not count as back. */
    private void awaitRecovery() {
        try {
            while (!calls.awaitTermination(PROBE_INTERVAL.toMillis(), TimeUnit.MILLISECONDS) && !calls.isShutdown()) {
                try {
                    call(() -> shared.take(PROBE, ""), PATIENCE);
                    logger.info("Redis is back. All instances share their throttles again.");
                    down.set(false);
                    return;
                } catch (ExecutionException | TimeoutException | RejectedExecutionException ex) {
                    logger.trace("Redis is still out of reach.", ex);
                    calls.purge();
                }
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
    }
}
