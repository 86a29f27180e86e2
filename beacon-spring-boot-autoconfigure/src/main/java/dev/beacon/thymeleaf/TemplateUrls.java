package dev.beacon.thymeleaf;

import dev.beacon.Router;
import java.util.Map;

/** The part of {@link Router} that is safe where Thymeleaf restricts expressions: it only makes URLs. */
public final class TemplateUrls {

    private final Router router;

    TemplateUrls(Router router) {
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
}
