package dev.beacon.demo;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells the pages who is looking at them, as in <code>${&#64;visitor.name}</code>. */
@Component
public class Visitor {

    private final HttpServletRequest request;

    Visitor(HttpServletRequest request) {
        this.request = request;
    }

    /** The account's name, or {@code null} for someone who has not signed in. */
    public @Nullable String getName() {
        return request.getRemoteUser();
    }

    public boolean isAdmin() {
        return request.isUserInRole("ADMIN");
    }
}
