package dev.beacon.serve;

import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.Spas;
import dev.beacon.table.TableCheck;
import dev.beacon.table.condition.Probe;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.RequestPath;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/** Finds the page of a {@code spa}, and the files that belong to it, among the application's static files. */
public final class SpaFiles implements TableCheck {

    private final Routing routing;

    /** A static file that belongs to a {@code spa}, or would if it existed. */
    public record SpaFile(CompiledRoute spa, boolean exists) {}

    private record StaticFile(Object handler, Resource content) {}

    SpaFiles(Routing routing) {
        this.routing = routing;
    }

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        for (CompiledRoute spa : table.spas()) {
            if (pageOf(spa) == null) {
                mistakes.add(
                        spa.getSource(),
                        "The page " + Texts.quote(pathOfPage(spa)) + " is not among the static files.",
                        "Give the file's URL path, such as /index.html for static/index.html, and build the front end first.");
            }
        }
    }

    /** Sends no {@code Last-Modified}: reproducible builds give every release the same date, and so the old page. */
    void sendPage(CompiledRoute spa, HttpServletResponse response) throws IOException {
        StaticFile page = pageOf(spa);
        if (page == null) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        byte[] html = page.content().getContentAsByteArray();
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentType(MediaType.TEXT_HTML_VALUE);
        response.setContentLength(html.length);
        response.getOutputStream().write(html);
    }

    /** For a security matcher: the file of a {@code spa} that the request asks for, if any. */
    public @Nullable SpaFile askedFor(HttpServletRequest request) {
        RequestPath path = List.of("GET", "HEAD").contains(request.getMethod()) ? routing.pathInFilter(request) : null;
        if (path == null) {
            return null;
        }
        ServedTable served = routing.current(request);
        // Decoded, so that /%61dmin/main.js lies in /admin/ too.
        String file = UriUtils.decode(path.pathWithinApplication().value(), StandardCharsets.UTF_8);
        CompiledRoute spa = ownerOf(file, served.spas());
        if (spa == null
                || !(routing.dryRun(served, request, path).chosen() instanceof Answer.ByHandler files)
                || !isHandlerOf(spa, files.handler())) {
            return null;
        }
        return new SpaFile(spa, routing.dryRun(served, request, path).answer() instanceof Answer.ByHandler);
    }

    /**
     * The spa that owns this file: its page, or a script, style sheet or font below the page's folder. The deepest
     * folder wins, so {@code /admin/main.js} belongs to {@code /admin/index.html} and not to {@code /index.html}.
     */
    private static @Nullable CompiledRoute ownerOf(String path, List<CompiledRoute> spas) {
        return spas.stream()
                .filter(spa -> path.equals(pathOfPage(spa)) || (Spas.isCodeFile(path) && path.startsWith(folder(spa))))
                // If two share a folder, the one that is not public wins.
                .max(Comparator.comparing((CompiledRoute spa) -> folder(spa).length())
                        .thenComparing(spa -> !spa.isPublic()))
                .orElse(null);
    }

    /**
     * Whether this handler serves the spa's page. Files of another handler, such as uploads, never belong to the spa.
     */
    private boolean isHandlerOf(CompiledRoute spa, Object handler) {
        StaticFile page = pageOf(spa);
        return page != null && page.handler().equals(handler);
    }

    private @Nullable StaticFile pageOf(CompiledRoute spa) {
        HttpServletRequest request = DescribedRequest.of(RequestLine.parse("GET", pathOfPage(spa)), Map.of());
        try {
            Probe probe = new Probe(request, ServletRequestPathUtils.parse(request));
            HandlerExecutionChain chain = routing.others().nextInLine(probe);
            Resource content = chain == null ? null : StaticFiles.find(chain, probe);
            return chain == null || content == null ? null : new StaticFile(chain.getHandler(), content);
        } catch (Exception refusal) {
            return null;
        }
    }

    private static String pathOfPage(CompiledRoute spa) {
        return Objects.requireNonNull(spa.page());
    }

    private static String folder(CompiledRoute spa) {
        return pathOfPage(spa).substring(0, pathOfPage(spa).lastIndexOf('/') + 1);
    }
}
