package dev.beacon.yaml;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Router;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;

/**
 * Reloads when the route files on disk have changed. It compares their content at intervals, which, unlike file system
 * events, also sees swapped symbolic links and works on mounted volumes.
 */
public final class RouteFileWatcher implements SmartLifecycle {

    private static final Log logger = LogFactory.getLog(RouteFileWatcher.class);

    private static final Duration INTERVAL = Duration.ofMillis(250);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(30);

    private final RouteFiles files;
    private final Router router;
    private final boolean enabled;
    private final Duration interval;
    private @Nullable Watch watch;

    /** One that is not {@code enabled} never starts. A condition on the bean would be fixed at build time by AOT. */
    public RouteFileWatcher(YamlRoutes routes, Router router, boolean enabled) {
        this(routes, router, enabled, INTERVAL);
    }

    RouteFileWatcher(YamlRoutes routes, Router router, boolean enabled, Duration interval) {
        this.enabled = enabled;
        this.files = routes.files();
        this.router = router;
        this.interval = interval;
    }

    @Override
    public synchronized void start() {
        if (!enabled || watch != null) {
            return;
        }
        if (!files.anyOnDisk()) {
            logger.warn("beacon.reload is on, but there is nothing to watch: beacon.files has no 'file:' location.");
        }
        CountDownLatch stop = new CountDownLatch(1);
        Thread thread = new Thread(() -> watchUntil(stop), "beacon-reload");
        thread.setDaemon(true);
        thread.start();
        watch = new Watch(thread, stop);
    }

    private void watchUntil(CountDownLatch stop) {
        try {
            while (!stop.await(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                reloadIfChanged();
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
    }

    private void reloadIfChanged() {
        try {
            if (files.haveChanged()) {
                router.reload();
                logger.info("Reloaded the route files; routes served: "
                        + router.getRoutes().size());
            }
        } catch (InvalidRoutesException ex) {
            logger.error("The route files were not reloaded, and the last good routes stay. " + ex.getMessage());
        } catch (RuntimeException | LinkageError ex) {
            logger.error("The route files were not reloaded, and the last good routes stay.", ex);
        }
    }

    @Override
    public synchronized void stop() {
        if (watch == null) {
            return;
        }
        watch.stop().countDown();
        try {
            watch.thread().join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
        watch = null;
    }

    @Override
    public synchronized boolean isRunning() {
        return watch != null;
    }

    private record Watch(Thread thread, CountDownLatch stop) {}
}
