package dev.beacon.handler;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;

/** Notices a fallback that writes the response itself. It then returns {@code null} without meaning to decline. */
final class WatchedResponse extends HttpServletResponseWrapper {

    private final HandlerCall call;

    WatchedResponse(HttpServletResponse response, HandlerCall call) {
        super(response);
        this.call = call;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        call.answer();
        return super.getOutputStream();
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        call.answer();
        return super.getWriter();
    }

    @Override
    public void setStatus(int status) {
        call.answer();
        super.setStatus(status);
    }
}
