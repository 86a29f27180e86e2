package dev.beacon.handler;

import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Keeps a string from becoming a page: left alone, Spring gives it whatever type {@code Accept} asks for. */
final class PlainText {

    private PlainText() {}

    /** Makes a string {@code text/plain}, unless the handler has named a type in {@code headers} or on the response. */
    static void prefer(@Nullable Object body, HttpHeaders headers, HttpServletResponse response) {
        if (body instanceof CharSequence
                && headers.getFirst(HttpHeaders.CONTENT_TYPE) == null
                && response.getContentType() == null) {
            response.setContentType("text/plain;charset=UTF-8");
        }
    }
}
