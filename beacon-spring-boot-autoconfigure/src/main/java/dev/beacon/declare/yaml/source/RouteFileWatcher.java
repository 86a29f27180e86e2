package dev.beacon.declare.yaml.source;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Router;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;

/**
 * Reloads when the route files on disk have changed. It compares their content at intervals, which, unlike file system
 * events, also sees swapped symbolic links and works on mounted volumes.
 */
public final class RouteFileWatcher implements SmartLifecycle {

    private static final Log logger = LogFactory.getLog(RouteFileWatcher.class);

    private static final Duration INTERVAL = Duration.ofMillis(250);
    private static final int STOP_SECONDS = 30;

    private final RouteFiles files;
    private final Router router;
    private final boolean enabled;
    private final Duration interval;
    private @Nullable ThreadPoolTaskScheduler scheduler;

    /**
     * The watcher starts only if {@code enabled}. A {@code @Conditional} bean would not do, since AOT evaluates that at
     * build time.
     */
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
    @SuppressWarnings("FutureReturnValueIgnored") // Failures go to the error handler.
    public synchronized void start() {
        if (!enabled || scheduler != null) {
            return;
        }
        if (!files.anyOnDisk()) {
            logger.warn("beacon.reload is on, but there is nothing to watch: beacon.files has no 'file:' location.");
        }
        // The scheduler is not a bean, because a bean would replace the application's default scheduler.
        scheduler = new ThreadPoolTaskScheduler();
        scheduler.setThreadNamePrefix("beacon-reload-");
        scheduler.setDaemon(true);
        scheduler.setErrorHandler(RouteFileWatcher::log);
        scheduler.setWaitForTasksToCompleteOnShutdown(true);
        scheduler.setAwaitTerminationSeconds(STOP_SECONDS);
        scheduler.initialize();
        scheduler.scheduleWithFixedDelay(this::reloadIfChanged, interval);
    }

    private void reloadIfChanged() {
        if (files.haveChanged()) {
            router.reload();
            logger.info("Reloaded the route files; routes served: "
                    + router.getRoutes().size());
        }
    }

    /** Logs any failure, even an {@code OutOfMemoryError}. The watcher keeps running. */
    private static void log(Throwable failure) {
        String message = "The route files were not reloaded, and the last good routes stay.";
        if (failure instanceof InvalidRoutesException) {
            logger.error(message + " " + failure.getMessage());
        } else {
            logger.error(message, failure);
        }
    }

    @Override
    public synchronized void stop() {
        if (scheduler != null) {
            scheduler.shutdown();
            scheduler = null;
        }
    }

    @Override
    public synchronized boolean isRunning() {
        return scheduler != null;
    }
}
