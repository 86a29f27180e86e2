package dev.beacon.serve.handler;

import dev.beacon.Redirect;
import dev.beacon.Router;
import dev.beacon.serve.link.Flashes;
import dev.beacon.support.RedirectStatus;
import dev.beacon.table.UrlText;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Answers with a {@link Redirect}. */
final class RedirectWriter {

    /**
     * Browsers send no longer {@code Referer}. A longer one might not fit in the response's headers.
     */
    private static final int LONGEST_REFERER = 4096;

    private RedirectWriter() {}

    static void write(
            Redirect redirect,
            Router router,
            ModelAndViewContainer container,
            HttpServletRequest request,
            HttpServletResponse response) {
        // The route's URL is made in any case, so that a wrong name shows on the first try.
        String toRoute = router.url(redirect.getName(), redirect.getValues());
        String location = redirect.isBack() ? Objects.requireNonNullElse(referer(request), toRoute) : toRoute;

        Map<String, Object> flash = new HashMap<>();
        container.setRedirectModelScenario(true);
        if (container.getModel() instanceof RedirectAttributes argument) {
            flash.putAll(argument.getFlashAttributes());
        }
        flash.putAll(redirect.getFlash());
        Flashes.save(flash, location, request, response);

        response.setStatus(Objects.requireNonNullElse(redirect.getStatus(), RedirectStatus.after(request.getMethod())));
        response.setHeader(HttpHeaders.LOCATION, location);
        container.setRequestHandled(true);
    }

    /** The page that the caller came from, if it is one of this application's. */
    private static @Nullable String referer(HttpServletRequest request) {
        String root =
                ServletUriComponentsBuilder.fromContextPath(request).build().toUriString();
        String page = encodedBelow(root, request.getHeader(HttpHeaders.REFERER));
        if (page == null || page.length() > LONGEST_REFERER) {
            return null;
        }
        // A browser keeps its Referer across redirects, so going "back" to the current page would loop forever.
        String here = ServletUriComponentsBuilder.fromRequest(request).build().toUriString();
        if (request.getMethod().equals("GET") && page.equals(encodedBelow(root, here))) {
            return null;
        }
        try {
            URI normal = new URI(page).normalize();
            // A browser or the server reads %2e%2e and ..; as a step up, which could leave the context path.
            return normal.toString().startsWith(root + "/") && !normal.getPath().contains("/..")
                    ? normal.toString()
                    : null;
        } catch (URISyntaxException malformed) {
            return null;
        }
    }

    /**
     * The URL if it lies below {@code root}, or else null. Characters that browsers send raw, such as {@code |}, are
     * encoded.
     */
    private static @Nullable String encodedBelow(String root, @Nullable String url) {
        return url != null && url.startsWith(root + "/")
                ? root + UrlText.encodeIllegal(url.substring(root.length()))
                : null;
    }
}
