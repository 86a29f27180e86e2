package dev.beacon.serve.thymeleaf;

import dev.beacon.Router;
import dev.beacon.serve.link.Links;
import java.util.Map;

/** The part of {@link Router} that is safe where Thymeleaf restricts expressions: it only makes URLs. */
public final class TemplateUrls {

    private final Router router;
    private final Links links;

    TemplateUrls(Router router, Links links) {
        this.links = links;
        this.router = router;
    }

    public String url(String name) {
        return router.url(name);
    }

    public String url(String name, Map<String, ?> values) {
        return router.url(name, values);
    }

    public String absoluteUrl(String name) {
        return router.absoluteUrl(name);
    }

    public String absoluteUrl(String name, Map<String, ?> values) {
        return router.absoluteUrl(name, values);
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
        return links.toCurrent(values);
    }

    /**
     * Whether the name of this page's route fits one of the patterns, in which {@code *} is any text.
     *
     * @since 0.2.0
     */
    public boolean isCurrent(String... patterns) {
        return links.isCurrent(patterns);
    }
}
