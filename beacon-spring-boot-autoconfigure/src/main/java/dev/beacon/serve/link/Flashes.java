package dev.beacon.serve.link;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.UrlPathHelper;

/** Hands flash attributes to the request that follows a redirect. */
public final class Flashes {

    private Flashes() {}

    /** Saves the attributes for the request to {@code location}. */
    public static void save(
            Map<String, ?> attributes, String location, HttpServletRequest request, HttpServletResponse response) {
        RequestContextUtils.getOutputFlashMap(request).putAll(attributes);
        RequestContextUtils.saveOutputFlashMap(withoutMatrixVariables(location), request, response);
    }

    /** For a redirect that shows no page: passes on the flash that this request received, which would be lost. */
    public static void passOn(String location, HttpServletRequest request, HttpServletResponse response) {
        Map<String, ?> received = RequestContextUtils.getInputFlashMap(request);
        if (received != null && !received.isEmpty()) {
            save(received, location, request, response);
        }
    }

    /** Spring hands a flash to the request whose path, without {@code ;jsessionid=} and the like, is the flash's. */
    private static String withoutMatrixVariables(String url) {
        String[] pathAndQuery = url.split("\\?", 2);
        pathAndQuery[0] = UrlPathHelper.defaultInstance.removeSemicolonContent(pathAndQuery[0]);
        return String.join("?", pathAndQuery);
    }
}
