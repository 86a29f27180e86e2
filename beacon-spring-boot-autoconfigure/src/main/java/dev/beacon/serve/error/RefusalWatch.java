package dev.beacon.serve.error;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/**
 * Notices a {@code before} middleware that answers through the response, as with {@code sendError(403)}. The response
 * alone cannot tell: during an include, the container ignores such calls.
 */
public final class RefusalWatch extends HttpServletResponseWrapper {

    private final boolean wasCommitted;
    private boolean refused;

    public RefusalWatch(HttpServletResponse response) {
        super(response);
        this.wasCommitted = response.isCommitted();
    }

    public boolean isAnswered() {
        return refused || (!wasCommitted && isCommitted());
    }

    @Override
    public void setStatus(int status) {
        refused |= status >= SC_MULTIPLE_CHOICES;
        super.setStatus(status);
    }

    @Override
    public void sendError(int status) throws IOException {
        refused = true;
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        refused = true;
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        refused = true;
        super.sendRedirect(location);
    }
}
