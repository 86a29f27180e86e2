package dev.beacon.auth;

import dev.beacon.AuthCheck;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Resolves the checks of one table, each text once. */
public final class Checks {

    private static final String SIGNED_IN = "isAuthenticated()";
    private static final Set<String> NAMES = Set.of("auth", "guest", "role");
    private static final Pattern METHOD = Pattern.compile("[\\p{L}\\p{N}_$.-]+::[\\p{L}\\p{N}_$]+");
    private static final AuthCheck NOBODY = request -> false;

    private final Map<String, Check> byText = new HashMap<>();
    private final @Nullable Authorizer authorizer;
    private final @Nullable CheckMethods methods;
    private @Nullable Check signedIn;

    /** Without the two, checks are described but let nobody in. */
    public Checks(@Nullable Authorizer authorizer, @Nullable CheckMethods methods) {
        this.authorizer = authorizer;
        this.methods = methods;
    }

    /** Whether this name of a middleware stands for a check. */
    public static boolean isCheck(String name) {
        return NAMES.contains(name);
    }

    public Check signedIn() {
        if (signedIn == null) {
            AuthCheck test = authorizer == null ? NOBODY : authorizer.signedIn();
            signedIn = new Check(SIGNED_IN, SIGNED_IN, Check.SIGNED_IN_TEXT, test, Check.Needs.NOTHING);
        }
        return signedIn;
    }

    public Check of(AuthCheck check, String description) {
        return new Check(check, description, null, check, Check.Needs.NOTHING);
    }

    /** An expression, or a method such as {@code Access::isAdmin}. */
    public Check of(String text) {
        return byText.computeIfAbsent(text.strip(), this::parse);
    }

    /** The check that {@code auth}, {@code guest} or {@code role:A,B} stands for. */
    public Check named(String name, List<String> arguments) {
        if (name.equals("role")) {
            return role(arguments);
        }
        if (!arguments.isEmpty()) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " takes no arguments.",
                    "Write " + Texts.quote(name) + " alone. To ask for a role, write 'role:ADMIN'.");
        }
        return name.equals("auth") ? signedIn() : of("isAnonymous()");
    }

    private Check role(List<String> roles) {
        if (roles.isEmpty() || roles.contains("")) {
            throw new Mistake(
                    "The middleware 'role' lacks the name of a role.",
                    "Write 'role:ADMIN', or 'role:ADMIN,EDITOR' for either of two.");
        }
        String start = roles.size() == 1 ? "hasRole('" : "hasAnyRole('";
        return of(roles.stream().map(role -> role.replace("'", "''")).collect(Collectors.joining("', '", start, "')")));
    }

    private Check parse(String text) {
        if (!METHOD.matcher(text).matches()) {
            AuthExpression expression = AuthExpression.parse(text);
            AuthCheck test = authorizer == null ? NOBODY : authorizer.expression(expression);
            return new Check(text, text, text, test, expression);
        }
        if (methods == null) {
            return new Check(text, text, text, NOBODY, Check.Needs.NOTHING);
        }
        MethodCheck method = methods.resolve(text);
        return new Check(text, text, text, method, method);
    }
}
