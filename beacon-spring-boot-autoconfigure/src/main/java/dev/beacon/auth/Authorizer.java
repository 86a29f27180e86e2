package dev.beacon.auth;

import dev.beacon.AuthCheck;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Knows who is calling. This one asks the servlet request; a subclass asks Spring Security where that is present. */
public class Authorizer {

    /** The signed-in caller, or {@code null} for an anonymous one. */
    public @Nullable Principal caller(HttpServletRequest request) {
        return request.getUserPrincipal();
    }

    /** The check of {@code withAuth()}. */
    public AuthCheck signedIn() {
        return request -> caller(request.servletRequest()) != null;
    }

    /** The check that evaluates an expression. */
    public AuthCheck expression(AuthExpression expression) {
        throw new Mistake(
                "The check " + Texts.quote(expression.text())
                        + " needs Spring Security, which is not on the class path.",
                "Add the dependency org.springframework.boot:spring-boot-starter-security, or write the check as a"
                        + " lambda or a method.");
    }

    /** What puts this thread's caller back as it is now, or {@code null} where nothing of ours has to. */
    public @Nullable Runnable restorer(HttpServletRequest request) {
        return null;
    }

    /** Whether a filter further out will answer {@link #denial}. */
    public boolean isActive(HttpServletRequest request) {
        return false;
    }

    /** What to throw for a request that a check refused. */
    public RuntimeException denial(HttpServletRequest request) {
        return new Refusal(HttpStatus.FORBIDDEN);
    }

    /** Whether a check that throws this is saying no, rather than failing. */
    public boolean meansNo(Throwable thrown) {
        return false;
    }
}
