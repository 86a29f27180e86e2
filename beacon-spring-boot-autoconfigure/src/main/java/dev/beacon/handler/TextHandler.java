package dev.beacon.handler;

import static dev.beacon.support.Texts.quote;

import org.springframework.web.method.HandlerMethod;

/** A handler of which only the text is known, because there is no application context or only a slice of one. */
record TextHandler(String description, boolean isOutsideSlice) implements ResolvedHandler {

    @Override
    public String reference() {
        return description;
    }

    @Override
    public HandlerMethod handlerMethod() {
        throw new IllegalStateException("The handler " + quote(description) + " is not part of this test.");
    }
}
