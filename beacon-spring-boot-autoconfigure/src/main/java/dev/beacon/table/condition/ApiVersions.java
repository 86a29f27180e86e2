package dev.beacon.table.condition;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.accept.DefaultApiVersionStrategy;
import org.springframework.web.accept.SemanticApiVersionParser;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Reads a request's API version as the application's mapping does. Spring does that only inside {@code getHandler}, so
 * this is a handler mapping too, which no servlet knows.
 */
public final class ApiVersions extends AbstractHandlerMapping {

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

    static void addTo(RequestMappingHandlerMapping plain) {
        if (SUPPORTED) {
            PlainVersioning.addTo(plain);
        }
    }

    /** As it was written, with its plus sign. */
    public static @Nullable String declaredBy(RequestMappingInfo mapping) {
        if (!SUPPORTED || mapping.getVersionCondition().isEmpty()) {
            return null;
        }
        String version = mapping.getVersionCondition().getVersion();
        // Only the printed form, such as [2+], shows that it is a baseline version.
        return mapping.getVersionCondition().toString().endsWith("+]") ? version + "+" : version;
    }

    /** Gives a mapping its version, which the application then supports as it does those of annotations. */
    void declare(String version, RequestMappingInfo.Builder mapping, RequestMappingInfo.BuilderConfiguration options) {
        try {
            // Spring's parser skips what stands before the number, and would take >=2 for 2 alone.
            Assert.isTrue(!version.strip().matches("(?s)[<>=!~^].*"), "A comparison");
            parse(version);
        } catch (RuntimeException ex) {
            throw new Mistake(
                    Texts.quote(version) + " is not an API version.",
                    "Write it as in 2, 1.1, or 2+ for that and later ones.");
        }
        if (getApiVersionStrategy() instanceof DefaultApiVersionStrategy strategy) {
            strategy.addMappedVersion(withoutPlus(version));
        }
        options.setApiVersionStrategy(getApiVersionStrategy());
        mapping.version(version);
    }

    Comparable<?> parse(String version) {
        return Objects.requireNonNull(getApiVersionStrategy()).parseVersion(withoutPlus(version));
    }

    private static String withoutPlus(String version) {
        return version.endsWith("+") ? version.substring(0, version.length() - 1) : version;
    }

    /** Leaves the version on the request, and returns what Spring throws if it is missing or not supported. */
    @Nullable
    Exception resolve(HttpServletRequest request) {
        try {
            getHandler(request);
            return null;
        } catch (Exception failure) {
            return failure;
        }
    }

    /** The headers in which the application looks for this request's version. Its resolvers do not say, so this watches. */
    Set<String> headersRead(HttpServletRequest request) {
        Set<String> names = new HashSet<>();
        try {
            Objects.requireNonNull(getApiVersionStrategy()).resolveVersion(new WatchedRequest(request, names));
        } catch (RuntimeException missesItsHeader) {
            logger.trace("A resolver of API versions refused a request without headers.", missesItsHeader);
        }
        return names;
    }

    /** Spring reports a bad version only once it has a handler. */
    @Override
    protected Object getHandlerInternal(HttpServletRequest request) {
        return this;
    }

    /** Notes which headers are asked for, and has none, so that every resolver gets its turn. */
    private static final class WatchedRequest extends HttpServletRequestWrapper {

        private final Set<String> names;

        WatchedRequest(HttpServletRequest request, Set<String> names) {
            super(request);
            this.names = names;
        }

        @Override
        public @Nullable String getHeader(String name) {
            names.add(name);
            return null;
        }

        @Override
        public Enumeration<String> getHeaders(String name) {
            names.add(name);
            return Collections.emptyEnumeration();
        }
    }

    /** A class of its own, so that only Spring 7 loads it. */
    private static final class PlainVersioning {

        static void addTo(RequestMappingHandlerMapping plain) {
            DefaultApiVersionStrategy strategy = new DefaultApiVersionStrategy(
                    List.of(request -> request.getHeader("API-Version")),
                    new SemanticApiVersionParser(),
                    false,
                    null,
                    false,
                    version -> true,
                    null);
            plain.setApiVersionStrategy(strategy);
            plain.getBuilderConfiguration().setApiVersionStrategy(strategy);
        }
    }
}
