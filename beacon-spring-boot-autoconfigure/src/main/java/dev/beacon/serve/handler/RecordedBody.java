package dev.beacon.serve.handler;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Objects;

/** A body that a check, a throttle's key or a middleware has read, and that the handler can still read from its start. */
final class RecordedBody {

    /** Keeps only what has been read, so a converter that gives up early also ends the recording. */
    private final BufferedInputStream recording;

    RecordedBody(HttpServletRequest request) throws IOException {
        this.recording = new BufferedInputStream(request.getInputStream());
        recording.mark(Integer.MAX_VALUE);
    }

    /** The request, with its body back at the start. */
    HttpServletRequest rewound(HttpServletRequest request) throws IOException {
        recording.reset();
        ServletInputStream body = new Replay();
        return new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
                return body;
            }

            @Override
            public BufferedReader getReader() throws IOException {
                String charset = Objects.requireNonNullElse(getCharacterEncoding(), "ISO-8859-1");
                return new BufferedReader(new InputStreamReader(body, charset));
            }
        };
    }

    private final class Replay extends ServletInputStream {

        private boolean finished;

        @Override
        public int read() throws IOException {
            int next = recording.read();
            finished = next < 0;
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = recording.read(buffer, offset, length);
            finished = count < 0;
            return count;
        }

        @Override
        public boolean isFinished() {
            return finished;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("The body was already read, so it cannot be read without blocking.");
        }
    }
}
