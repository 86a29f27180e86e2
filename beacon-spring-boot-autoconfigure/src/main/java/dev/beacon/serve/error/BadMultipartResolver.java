package dev.beacon.serve.error;

import dev.beacon.serve.Routing;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers 400, where Spring would answer 500, to a route's request whose multipart body is broken or absent.
 */
public record BadMultipartResolver(Routing routing) implements HandlerExceptionResolver, Ordered {

    private static final Log logger = LogFactory.getLog(BadMultipartResolver.class);

    /** After the application's advice, and after Spring's own 413. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        if (!(thrown instanceof MultipartException failure)
                || isServersFault(failure)
                || response.isCommitted()
                || !routing.hasRouteFor(request)) {
            return null;
        }
        logger.warn("Refused a request's multipart body: " + Texts.printable(failure.getMostSpecificCause()));
        try {
            // Not sendError: Boot's error page would fail on the same body.
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            response.setContentType(MediaType.TEXT_PLAIN_VALUE);
            response.getWriter().write("The request has no valid multipart body.");
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return new ModelAndView();
    }

    /** A full disk, a missing folder or a servlet that takes no parts is not the caller's fault. */
    private static boolean isServersFault(MultipartException failure) {
        Throwable cause = failure.getMostSpecificCause();
        return cause.getClass() == IOException.class
                || cause instanceof FileNotFoundException
                || cause instanceof FileSystemException
                || (cause.getClass() == IllegalStateException.class && cause.equals(failure.getCause()));
    }
}
