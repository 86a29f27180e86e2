package dev.beacon.serve.error;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/**
 * Notices a {@code before} middleware that answers through the response, as with {@code sendError(403)}. The response
 * alone cannot tell: during an include, the container ignores such calls.
 */
public final class AnswerWatch extends HttpServletResponseWrapper {

    private final boolean wasCommitted;
    private boolean answered;

    public AnswerWatch(HttpServletResponse response) {
        super(response);
        this.wasCommitted = response.isCommitted();
    }

    public boolean isAnswered() {
        return answered || (!wasCommitted && isCommitted());
    }

    @Override
    public void setStatus(int status) {
        answered |= status >= SC_MULTIPLE_CHOICES;
        super.setStatus(status);
    }

    @Override
    public void sendError(int status) throws IOException {
        answered = true;
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        answered = true;
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        answered = true;
        super.sendRedirect(location);
    }
}
