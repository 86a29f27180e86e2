package dev.beacon.annotated;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * Reads a request's API version as the application's mapping does. Spring does that only inside {@code getHandler}, so
 * this is a handler mapping too, which no servlet knows.
 */
final class ApiVersions extends AbstractHandlerMapping {

    private static final boolean SUPPORTED =
            ClassUtils.hasMethod(AbstractHandlerMapping.class, "getApiVersionStrategy");

    private ApiVersions() {}

    /** Null where the application has no versioning, as always before Spring 7. */
    static @Nullable ApiVersions of(AbstractHandlerMapping mapping) {
        if (!SUPPORTED || mapping.getApiVersionStrategy() == null) {
            return null;
        }
        ApiVersions versions = new ApiVersions();
        versions.setApiVersionStrategy(mapping.getApiVersionStrategy());
        return versions;
    }

    /** Leaves the version on the request, and returns what Spring throws if it is missing or not supported. */
    @Nullable
    Exception resolve(HttpServletRequest request) {
        try {
            getHandler(request);
            return null;
        } catch (Exception refusal) {
            return refusal;
        }
    }

    /** Spring reports a bad version only once it has a handler. */
    @Override
    protected Object getHandlerInternal(HttpServletRequest request) {
        return this;
    }
}
