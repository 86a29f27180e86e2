package dev.beacon.serve.auth;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.support.Mistake;
import dev.beacon.support.PrintableFailure;
import dev.beacon.support.Texts;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.handler.RouteInputs.Needs;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.UndeclaredThrowableException;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/**
 * Knows who is calling, and runs auth checks. Where Spring Security is present, {@code SpringSecurityAuthorizer} extends it.
 */
public class Authorizer {

    private static final Log logger = LogFactory.getLog(Authorizer.class);

    /**
     * Denies an anonymous caller before any finder runs, for a check such as {@code owns(Project, Principal)}.
     */
    private final Check hasCaller = new Check(
            new Object(), "a caller", null, request -> caller(request.servletRequest()) != null, Needs.NOTHING);

    /**
     * Runs the checks that guard a request, and reports a denial.
     *
     * @return what to throw, or {@code null} if every check lets the request in
     * @throws Exception what a check found wrong with the request itself: a 4xx
     */
    public final @Nullable RuntimeException check(List<Check> checks, RouteRequest request) throws Exception {
        RuntimeException denial = firstDenial(checks, request);
        return denial == null ? null : report(denial, request.servletRequest());
    }

    /**
     * Denies a request for a reason other than a check: reports that, and returns what to throw.
     */
    public final RuntimeException deny(HttpServletRequest request) {
        return report(denied(), request);
    }

    /** Whether every check would let the request in. Nothing is reported. */
    public final boolean allows(List<Check> checks, RouteRequest request) {
        try {
            return firstDenial(checks, request) == null;
        } catch (Exception badRequest) {
            return false;
        }
    }

    /** The signed-in caller, or {@code null} for an anonymous one. */
    public @Nullable Principal caller(HttpServletRequest request) {
        return request.getUserPrincipal();
    }

    /** Calls the method of a check or of a throttle's key, which may take the caller as an argument. */
    public final @Nullable Object call(RouteMethod method, RouteRequest request) throws Exception {
        return method.call(request, () -> caller(request.servletRequest()));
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

    /**
     * An action that restores this thread's current caller, or {@code null} if none is needed.
     */
    public @Nullable Runnable restorer(HttpServletRequest request) {
        return null;
    }

    /** Whether Spring Security's filters will answer a denial of this request. */
    public boolean isActive(HttpServletRequest request) {
        return false;
    }

    /** Runs one check. Returns its denial, or {@code null} if it lets the request in. */
    protected @Nullable RuntimeException ask(AuthCheck check, RouteRequest request) throws Exception {
        return check.allows(request) ? null : denied();
    }

    /** The denial of a check that gives no reason. */
    protected RuntimeException denied() {
        return new Refusal(HttpStatus.FORBIDDEN);
    }

    /** Tells listeners of a denial, and returns what to throw for it. */
    protected RuntimeException report(RuntimeException denial, HttpServletRequest request) {
        return denial;
    }

    /**
     * Checks that need no bound object run first. A caller whom they deny causes no query, and cannot tell if the
     * object exists.
     */
    private @Nullable RuntimeException firstDenial(List<Check> checks, RouteRequest request) throws Exception {
        Bindings bindings = Match.of(request.match()).bindings();
        if (bindings.isEmpty()) {
            return firstDenialInOrder(checks, request);
        }
        List<Check> early = new ArrayList<>(checks);
        List<Check> late = checks.stream()
                .filter(check -> check.needs().takesObjectOf(bindings))
                .toList();
        early.removeAll(late);
        if (late.stream().anyMatch(check -> check.needs().needsCaller())) {
            early.add(hasCaller);
        }
        early.sort(Comparator.comparing(check -> check.needs().getsRequest() && !(check.test() instanceof LinkCheck)));
        RuntimeException denial = firstDenialInOrder(early, request);
        if (denial != null || late.isEmpty()) {
            return denial;
        }
        bindings.findAll(request);
        return firstDenialInOrder(late, request);
    }

    private @Nullable RuntimeException firstDenialInOrder(List<Check> checks, RouteRequest request) throws Exception {
        for (Check check : checks) {
            try {
                RuntimeException denial = ask(check.test(), request);
                if (denial != null) {
                    return check.test() instanceof LinkCheck ? new Refusal(HttpStatus.FORBIDDEN) : denial;
                }
            } catch (Exception ex) {
                if (isClientError(ex)) {
                    throw ex;
                }
                HttpServletRequest servletRequest = request.servletRequest();
                logger.error(
                        "The auth check " + Texts.quote(check.description()) + " failed, so "
                                + Texts.printable(servletRequest.getMethod() + " " + servletRequest.getRequestURI())
                                + " is denied.",
                        PrintableFailure.of(ex));
                return denied();
            }
        }
        return null;
    }

    private static boolean isClientError(Throwable thrown) {
        if (thrown instanceof UndeclaredThrowableException && thrown.getCause() != null) {
            return isClientError(thrown.getCause());
        }
        if (thrown instanceof ErrorResponse error) {
            return error.getStatusCode().is4xxClientError();
        }
        ResponseStatus status = AnnotatedElementUtils.findMergedAnnotation(thrown.getClass(), ResponseStatus.class);
        return status != null
                ? status.code().is4xxClientError()
                : thrown instanceof TypeMismatchException || thrown instanceof HttpMessageNotReadableException;
    }
}
