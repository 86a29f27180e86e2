package dev.beacon.serve.link;

import dev.beacon.path.Link;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.Origin;
import dev.beacon.table.UrlText;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Turns a filled-in pattern into the URL that reaches it from the current request, or from the base URL. */
public final class Urls {

    private final @Nullable Origin base;
    private final String basePath;
    private final String contextPath;
    private final Supplier<String> servletPath;

    /** {@code contextPath} is used where there is no request; {@code servletPath} is empty or like {@code /app}. */
    public Urls(@Nullable URI baseUrl, String contextPath, Supplier<String> servletPath) {
        this.base = baseUrl == null ? null : Origin.of(baseUrl);
        this.basePath = baseUrl == null ? "" : StringUtils.trimTrailingCharacter(baseUrl.getRawPath(), '/');
        this.contextPath = contextPath;
        this.servletPath = servletPath;
    }

    /**
     * The URL of a link. It is absolute if {@code absolute} is set, or the link cannot be followed otherwise.
     *
     * @param secure whether the link must be followed over HTTPS
     */
    public String of(Link link, boolean secure, boolean absolute) {
        HttpServletRequest request = currentRequest();
        String path = link.query().isEmpty() ? link.path() : link.path() + "?" + link.query();
        if (!absolute && !secure && link.host() == null) {
            return root(request, false) + path;
        }
        Origin here = request == null ? base : Origin.of(request);
        if (!absolute && (here == null ? link.host() == null : reaches(here, link, secure))) {
            return root(request, false) + path;
        }
        return origin(link, secure, base != null ? base : here) + root(request, true) + path;
    }

    /** Whether a link without a domain gets its host from the settings, and not from the request. */
    boolean hasBase() {
        return base != null;
    }

    String ofPath(String path) {
        return root(currentRequest(), false) + UrlText.local(path);
    }

    private static boolean reaches(Origin here, Link link, boolean secure) {
        String host = link.host();
        return (here.secure() || !secure)
                && (host == null || isOn(here.host(), host))
                && (link.port() < 0 || link.port() == here.port());
    }

    private static boolean isOn(String host, String domain) {
        String name = StringUtils.trimTrailingCharacter(host, '.').toLowerCase(Locale.ROOT);
        return domain.startsWith("*") ? name.endsWith(domain.substring(1)) : name.equals(domain);
    }

    private static Origin origin(Link link, boolean secure, @Nullable Origin known) {
        String host = link.host();
        if (host != null && host.startsWith("*")) {
            if (known == null || !isOn(known.host(), host)) {
                throw new Mistake(
                        "Its domain " + Texts.quote(host) + " does not say which host to link to.",
                        "Use a parameter in place of the '*', or link from a request on such a host.");
            }
            host = known.host();
        }
        if (known == null) {
            if (host == null) {
                throw new IllegalStateException(
                        "An absolute URL needs a host, and this thread serves no request. Set beacon.base-url.");
            }
            known = new Origin(secure, host, Origin.defaultPort(secure));
        }
        Origin origin = secure ? known.secured() : known;
        return new Origin(
                origin.secure(), host != null ? host : origin.host(), link.port() < 0 ? origin.port() : link.port());
    }

    private String root(@Nullable HttpServletRequest request, boolean absolute) {
        String context = request == null ? contextPath : request.getContextPath();
        if (!basePath.isEmpty() && (absolute || request == null)) {
            context = basePath;
        }
        // The request's context path is the client's spelling of it, or a proxy's header.
        context = StringUtils.trimTrailingCharacter(context, '/');
        return (context.isEmpty() ? "" : UrlText.local(context)) + servletPath.get();
    }

    static @Nullable HttpServletRequest currentRequest() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                ? attributes.getRequest()
                : null;
    }
}
