package dev.beacon.serve.thymeleaf;

import dev.beacon.Router;
import dev.beacon.serve.link.DeadLink;
import dev.beacon.serve.link.Links;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The part of {@link Router} that is safe where Thymeleaf restricts expressions: it only makes URLs. */
public final class TemplateUrls {

    private static final Log logger = LogFactory.getLog(TemplateUrls.class);

    private final Router router;
    private final Links links;

    TemplateUrls(Router router, Links links) {
        this.links = links;
        this.router = router;
    }

    public String url(String name) {
        return url(name, Map.of());
    }

    public String url(String name, Map<String, ?> values) {
        return evenIfDead(() -> router.url(name, values));
    }

    public String absoluteUrl(String name) {
        return absoluteUrl(name, Map.of());
    }

    public String absoluteUrl(String name, Map<String, ?> values) {
        return evenIfDead(() -> router.absoluteUrl(name, values));
    }

    public String urlTo(String path) {
        return router.urlTo(path);
    }

    /**
     * This page, with its query.
     *
     * @since 0.3.0
     */
    public String current() {
        return current(Map.of());
    }

    /**
     * This page, with some parameters or query fields changed. A {@code null} takes one out.
     *
     * @since 0.2.0
     */
    public String current(Map<String, ?> values) {
        return evenIfDead(() -> links.toCurrent(values));
    }

    /**
     * Whether the name of this page's route fits one of the patterns, in which {@code *} is any text.
     *
     * @since 0.2.0
     */
    public boolean isCurrent(String... patterns) {
        return links.isCurrent(patterns);
    }

    /**
     * Logs a dead link and goes on. One row, such as an event whose slug is {@code create}, must not make a whole list
     * a 500.
     */
    private static String evenIfDead(Supplier<String> link) {
        try {
            return link.get();
        } catch (DeadLink dead) {
            logger.warn("A template has a dead link. " + dead.getMessage());
            return dead.url();
        }
    }
}
