package dev.beacon.serve;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/** Calls an {@code after} middleware once, ahead of the first thing that can commit the response. */
final class AfterResponse extends HttpServletResponseWrapper {

    private final Middleware.After after;
    private final RouteRequest request;
    // A streaming handler writes on another thread.
    private final AtomicBoolean called;

    AfterResponse(HttpServletResponse response, Middleware.After after, RouteRequest request) {
        this(response, after, request, new AtomicBoolean());
    }

    private AfterResponse(
            HttpServletResponse response, Middleware.After after, RouteRequest request, AtomicBoolean called) {
        super(response);
        this.after = after;
        this.request = request;
        this.called = called;
    }

    /** Wraps the response of an async dispatch, unless this wrapper is already inside it, as it usually is. */
    HttpServletResponse around(HttpServletResponse response) {
        ServletResponse inner = response;
        while (inner != this && inner instanceof ServletResponseWrapper wrapper) {
            inner = wrapper.getResponse();
        }
        return inner == this ? response : new AfterResponse(response, after, request, called);
    }

    /**
     * Runs the rest of the chain, and then calls the middleware unless the handler went async. Views and error pages
     * are written later, and not through this wrapper.
     */
    @Nullable
    ModelAndView finishing(HttpServletRequest servletRequest, Middleware.Next rest) throws Exception {
        ModelAndView view;
        try {
            view = rest.proceed();
        } catch (Exception ex) {
            try {
                call();
            } catch (Exception also) {
                ex.addSuppressed(also);
            }
            throw ex;
        }
        if (!RouteRun.isAsync(servletRequest)) {
            if (view != null && view.getStatus() != null) {
                setStatus(view.getStatus().value());
            }
            call();
        }
        return view;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        beforeCommit();
        return super.getOutputStream();
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        beforeCommit();
        return super.getWriter();
    }

    @Override
    public void flushBuffer() throws IOException {
        beforeCommit();
        super.flushBuffer();
    }

    @Override
    public void sendError(int status) throws IOException {
        beforeCommit(status);
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        beforeCommit(status);
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        beforeCommit(SC_FOUND);
        super.sendRedirect(location);
    }

    // The next three are new in Servlet 6.1. On an older container nothing calls them.

    @Override
    public void sendRedirect(String location, int status) throws IOException {
        beforeCommit(status);
        super.sendRedirect(location, status);
    }

    @Override
    public void sendRedirect(String location, boolean clearBuffer) throws IOException {
        beforeCommit(SC_FOUND);
        super.sendRedirect(location, clearBuffer);
    }

    @Override
    public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
        beforeCommit(status);
        super.sendRedirect(location, status, clearBuffer);
    }

    private void beforeCommit(int status) throws IOException {
        setStatus(status);
        beforeCommit();
    }

    private void beforeCommit() throws IOException {
        try {
            call();
        } catch (IOException | RuntimeException ex) {
            throw ex;
        } catch (Exception ex) {
            throw new IllegalStateException("An after middleware failed.", ex);
        }
    }

    private void call() throws Exception {
        if (called.compareAndSet(false, true)) {
            after.after(request, (HttpServletResponse) getResponse());
        }
    }
}
