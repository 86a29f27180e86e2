package dev.beacon.compile.middleware;

import dev.beacon.AuthCheck;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.serve.auth.AuthExpression;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Resolves the checks of one table, each text once. */
public final class Checks {

    private static final String SIGNED_IN = "isAuthenticated()";
    private static final Pattern METHOD = Pattern.compile("[\\p{L}\\p{N}_$.-]+::[\\p{L}\\p{N}_$]+");
    private static final AuthCheck NOBODY = request -> false;

    private final Map<List<@Nullable String>, Check> byText = new HashMap<>();
    private final @Nullable Authorizer authorizer;
    private final HandlerResolver methods;
    private final Supplier<LinkCheck> signed;
    private @Nullable Check signedIn;

    /** Without an authorizer, checks are described but let nobody in. */
    Checks(@Nullable Authorizer authorizer, HandlerResolver methods, Supplier<LinkCheck> signed) {
        this.signed = signed;
        this.authorizer = authorizer;
        this.methods = methods;
    }

    /** Whether a text names a method, as {@code Access::isAdmin} does. */
    public static boolean isMethod(String text) {
        return METHOD.matcher(text).matches();
    }

    Check signedIn() {
        if (signedIn == null) {
            AuthCheck test = authorizer == null ? NOBODY : authorizer.signedIn();
            signedIn = new Check(SIGNED_IN, SIGNED_IN, Check.SIGNED_IN_TEXT, test, Needs.NOTHING);
        }
        return signedIn;
    }

    /** A lambda or an instance, which {@code description} describes, or what {@code AuthCheck.by} returned. */
    Check of(AuthCheck check, String description) {
        RouteMethod method = methods.referredMethod("check", null, check);
        return method == null
                ? new Check(check, description, null, check, Needs.REQUEST)
                : of(method, method.reference());
    }

    /** An expression, or a method such as {@code Access::isAdmin}, whose class may be in the scope's namespace. */
    Check of(String text, @Nullable String namespace) {
        String stripped = text.strip();
        if (stripped.equals(LinkCheck.NAME)) {
            return new Check(stripped, stripped, stripped, signed.get(), Needs.REQUEST);
        }
        return byText.computeIfAbsent(
                Arrays.asList(stripped, namespace),
                key -> isMethod(stripped) ? method(stripped, namespace) : expression(stripped));
    }

    /**
     * Like {@link #of(String, String)}, but an expression is described and exported with its placeholders, which may
     * stand for secrets.
     */
    Check of(Interpolated given, @Nullable String namespace) {
        Check check = of(given.text(), namespace);
        return check.needs() instanceof AuthExpression
                ? new Check(check.key(), given.typed(), given.typed(), check.test(), check.needs())
                : check;
    }

    /** The check that {@code auth}, {@code guest}, {@code signed} or {@code role:A,B} stands for. */
    Check named(String name, List<String> arguments) {
        if (name.equals("role")) {
            return role(arguments);
        }
        if (!arguments.isEmpty()) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " takes no arguments.",
                    "Write " + Texts.quote(name) + " alone. To ask for a role, write 'role:ADMIN'.");
        }
        return name.equals("auth") ? signedIn() : of(name.equals("guest") ? "isAnonymous()" : name, null);
    }

    private Check role(List<String> roles) {
        if (roles.isEmpty() || roles.contains("")) {
            throw new Mistake(
                    "The middleware 'role' lacks the name of a role.",
                    "Write 'role:ADMIN', or 'role:ADMIN,EDITOR' for either of two.");
        }
        String start = roles.size() == 1 ? "hasRole('" : "hasAnyRole('";
        String names = roles.stream().map(role -> role.replace("'", "''")).collect(Collectors.joining("', '"));
        return of(start + names + "')", null);
    }

    private Check expression(String text) {
        AuthExpression expression = AuthExpression.parse(text);
        AuthCheck test = authorizer == null ? NOBODY : authorizer.expression(expression);
        return new Check(text, text, text, test, expression);
    }

    private Check method(String text, @Nullable String namespace) {
        if (authorizer == null) {
            return new Check(Arrays.asList(text, namespace), text, text, NOBODY, Needs.NOTHING);
        }
        RouteMethod method = methods.method("check", null, text, namespace);
        // An export has no namespaces, so it needs the method's full name.
        return of(method, namespace == null ? text : method.reference());
    }

    private Check of(RouteMethod method, @Nullable String text) {
        Class<?> result = method.returnType().toClass();
        if (ClassUtils.resolvePrimitiveIfNecessary(result) != Boolean.class) {
            throw new Mistake(
                    "The check %s returns %s.".formatted(Texts.quote(method.description()), result.getSimpleName()),
                    "Make it return a boolean.");
        }
        Object key = Objects.requireNonNullElse(method.reference(), method);
        if (authorizer == null) {
            return new Check(key, method.description(), text, NOBODY, Needs.NOTHING);
        }
        AuthCheck test = request -> Boolean.TRUE.equals(authorizer.call(method, request));
        return new Check(key, method.description(), text, test, method);
    }
}
