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
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.util.ServletRequestPathUtils;

/** Finds the page of a {@code spa}, and the files that belong to it, among the application's static files. */
record SpaFiles(OtherMappings others) implements TableCheck {

    private record StaticFile(Object handler, Resource content) {}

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

    /**
     * The spa that owns this file: its page, or a script, style sheet or font below the page's folder. The deepest
     * folder wins, so {@code /admin/main.js} belongs to {@code /admin/index.html} and not to {@code /index.html}.
     */
    static @Nullable CompiledRoute ownerOf(String path, List<CompiledRoute> spas) {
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
    boolean isHandlerOf(CompiledRoute spa, Object handler) {
        StaticFile page = pageOf(spa);
        return page != null && page.handler().equals(handler);
    }

    private @Nullable StaticFile pageOf(CompiledRoute spa) {
        HttpServletRequest request = DescribedRequest.of(RequestLine.parse("GET", pathOfPage(spa)), Map.of());
        try {
            Probe probe = new Probe(request, ServletRequestPathUtils.parse(request));
            HandlerExecutionChain chain = others.nextInLine(probe);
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
