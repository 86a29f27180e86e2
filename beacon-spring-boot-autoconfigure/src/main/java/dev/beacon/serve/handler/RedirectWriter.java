package dev.beacon.serve.handler;

import dev.beacon.Redirect;
import dev.beacon.Router;
import dev.beacon.support.RedirectStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UrlPathHelper;

/** Answers with a {@link Redirect}. */
final class RedirectWriter {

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

        FlashMap flash = RequestContextUtils.getOutputFlashMap(request);
        container.setRedirectModelScenario(true);
        if (container.getModel() instanceof RedirectAttributes argument) {
            flash.putAll(argument.getFlashAttributes());
        }
        flash.putAll(redirect.getFlash());
        RequestContextUtils.saveOutputFlashMap(withoutMatrixVariables(location), request, response);

        response.setStatus(Objects.requireNonNullElse(redirect.getStatus(), RedirectStatus.after(request.getMethod())));
        response.setHeader(HttpHeaders.LOCATION, location);
        container.setRequestHandled(true);
    }

    /** Spring hands a flash to the request whose path, without {@code ;jsessionid=} and the like, is the flash's. */
    private static String withoutMatrixVariables(String url) {
        String[] pathAndQuery = url.split("\\?", 2);
        pathAndQuery[0] = UrlPathHelper.defaultInstance.removeSemicolonContent(pathAndQuery[0]);
        return String.join("?", pathAndQuery);
    }

    /** The page that the caller came from, if it is one of this application's. */
    private static @Nullable String referer(HttpServletRequest request) {
        String page;
        try {
            page = new URI(Objects.requireNonNullElse(request.getHeader(HttpHeaders.REFERER), ""))
                    .normalize()
                    .toASCIIString();
        } catch (URISyntaxException malformed) {
            return null;
        }
        String root =
                ServletUriComponentsBuilder.fromContextPath(request).build().toUriString();
        // A browser keeps its Referer across redirects, so a page that sent it back to itself would never end.
        boolean loops = request.getMethod().equals("GET")
                && page.equals(
                        ServletUriComponentsBuilder.fromRequest(request).build().toUriString());
        // A browser or the server reads %2e%2e and ..; as a step up, which could leave the context path.
        return page.startsWith(root + "/")
                        && !loops
                        && !URI.create(page).getPath().contains("/..")
                ? page
                : null;
    }
}
