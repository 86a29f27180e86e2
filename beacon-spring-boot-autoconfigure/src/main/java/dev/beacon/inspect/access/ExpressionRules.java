package dev.beacon.inspect.access;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.expression.ParseException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.BooleanLiteral;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.ConstructorReference;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.ast.TypeReference;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.util.ClassUtils;

/**
 * Tells whom an expression such as {@code hasRole('ADMIN') or #id == authentication.name} lets in, without running it.
 *
 * @param anonymousHasAny whether an anonymous caller has one of some authorities
 * @param anonymousIsText whether the principal of an anonymous caller is a string, as it is by default
 * @param ownClass a class of the application that takes part in running expressions, such as its own handler
 */
public record ExpressionRules(
        String rolePrefix,
        Function<List<String>, Likelihood> anonymousHasAny,
        boolean anonymousIsText,
        @Nullable String ownClass) {

    /** For an application without Spring Security, where an anonymous caller has nothing. */
    static final ExpressionRules WITHOUT_SECURITY =
            new ExpressionRules("", authorities -> Likelihood.NEVER, true, null);

    /**
     * The constant rules, by property name in lower case. A method such as {@code isAnonymous()} is found without its
     * {@code is}.
     */
    private static final Map<String, Admission> CONSTANTS = Map.of(
            "permitall", Admission.EVERYONE,
            "denyall", Admission.NO_ONE,
            "authenticated", Admission.AUTHENTICATED,
            "fullyauthenticated", Admission.FULLY_AUTHENTICATED,
            "rememberme", Admission.REMEMBERED,
            "anonymous", Admission.ANONYMOUS);

    private static final Pattern AUTHORITY_TEST = Pattern.compile("has(Any|All)?(Roles?|Authority|Authorities)");
    private static final Pattern CALLERS_NAME = Pattern.compile("authentication\\.(name|getName\\(\\))");
    private static final Pattern OF_PRINCIPAL = Pattern.compile("(?:authentication\\.)?principal\\.(\\w+)(\\.\\w+)*");

    /**
     * Methods that only read the caller or the request. Any other may be the application's.
     */
    private static final Set<String> PLAIN_METHODS =
            Set.of("hasIpAddress", "equals", "equalsIgnoreCase", "getName", "getAuthentication", "getPrincipal");

    private static final Set<String> PLAIN_PROPERTIES = Set.of("authentication", "principal", "request");

    /** For an expression that Spring Security runs. */
    public Admission of(String expression) {
        return read(expression, false);
    }

    /**
     * For a route's check. There, {@code #user == authentication.name} never lets an anonymous caller in.
     */
    Admission ofRouteCheck(String expression) {
        return read(expression, true);
    }

    /** A rule that lets in whoever has one of these roles. */
    public Admission ofRoles(String text, List<String> roles) {
        return ofRoles(text, roles, false);
    }

    private Admission ofRoles(String text, List<String> roles, boolean needsAll) {
        List<String> spellings = roles.stream()
                .flatMap(role -> Stream.of(role, rolePrefix + role))
                .toList();
        List<String> authorities = roles.stream()
                .map(role -> role.startsWith(rolePrefix) ? role : rolePrefix + role)
                .toList();
        return Admission.ofAuthority(
                text, anonymousHasAny.apply(spellings), Requirement.ofAuthorities(authorities, needsAll));
    }

    public Admission ofAuthorities(String text, List<String> authorities) {
        return ofAuthorities(text, authorities, false);
    }

    private Admission ofAuthorities(String text, List<String> authorities, boolean needsAll) {
        return Admission.ofAuthority(
                text, anonymousHasAny.apply(authorities), Requirement.ofAuthorities(authorities, needsAll));
    }

    private Admission read(String expression, boolean onRoute) {
        try {
            Admission rule = read(
                            new SpelExpressionParser().parseRaw(expression).getAST(), onRoute)
                    .named(expression);
            return ownClass == null ? rule : rule.readBy(ownClass);
        } catch (ParseException | IllegalArgumentException malformed) {
            return Admission.unreadable(expression);
        }
    }

    private Admission read(SpelNode node, boolean onRoute) {
        if (node instanceof OpAnd) {
            return read(node.getChild(0), onRoute).and(read(node.getChild(1), onRoute));
        }
        if (node instanceof OpOr) {
            return read(node.getChild(0), onRoute).or(read(node.getChild(1), onRoute));
        }
        if (node instanceof OperatorNot) {
            return read(node.getChild(0), onRoute).not();
        }
        if (node instanceof BooleanLiteral literal) {
            return Admission.alike(
                    "",
                    Likelihood.of(Boolean.TRUE.equals(literal.getLiteralValue().getValue())));
        }
        Admission named = ofRootMember(node);
        if (named != null) {
            return named;
        }
        Likelihood likelihood = isPlain(node, true) ? Likelihood.SOMETIMES : Likelihood.UNREADABLE;
        return new Admission(
                "",
                refusesAnonymous(node, onRoute) ? Likelihood.NEVER : likelihood,
                likelihood,
                likelihood,
                new Requirement.Term(List.of(node.toStringAST())));
    }

    private @Nullable Admission ofRootMember(SpelNode node) {
        String name = nameOf(node);
        if (node.getChildCount() == 0) {
            return CONSTANTS.get(name.replaceFirst("^is", "").toLowerCase(Locale.ROOT));
        }
        if (!AUTHORITY_TEST.matcher(name).matches() || !children(node).allMatch(StringLiteral.class::isInstance)) {
            return null;
        }
        List<String> wanted = children(node)
                .map(text ->
                        String.valueOf(((StringLiteral) text).getLiteralValue().getValue()))
                .toList();
        boolean needsAll = name.startsWith("hasAll");
        return name.contains("Role") ? ofRoles(name, wanted, needsAll) : ofAuthorities(name, wanted, needsAll);
    }

    /** Whether a comparison is sure to fail for an anonymous caller. */
    private boolean refusesAnonymous(SpelNode node, boolean onRoute) {
        if (!(node instanceof OpEQ)) {
            return false;
        }
        boolean namesCaller = children(node)
                .anyMatch(side -> CALLERS_NAME.matcher(side.toStringAST()).matches());
        return (onRoute && namesCaller && children(node).anyMatch(VariableReference.class::isInstance))
                || children(node).anyMatch(this::throwsForAnonymous);
    }

    /**
     * Whether this throws for an anonymous caller, as {@code principal.id} does, since that principal is a string.
     */
    private boolean throwsForAnonymous(SpelNode node) {
        Matcher property = OF_PRINCIPAL.matcher(node.toStringAST());
        return anonymousIsText
                && property.matches()
                && BeanUtils.getPropertyDescriptor(String.class, property.group(1)) == null
                && !ClassUtils.hasAtLeastOneMethodWithName(String.class, property.group(1));
    }

    /** Whether it calls no code of the application. */
    private static boolean isPlain(SpelNode node, boolean onRoot) {
        if (node instanceof BeanReference
                || node instanceof TypeReference
                || node instanceof ConstructorReference
                || (node instanceof MethodReference && !PLAIN_METHODS.contains(nameOf(node)))
                || (node instanceof PropertyOrFieldReference && onRoot && !PLAIN_PROPERTIES.contains(nameOf(node)))) {
            return false;
        }
        return IntStream.range(0, node.getChildCount())
                .allMatch(i -> isPlain(node.getChild(i), i == 0 || !(node instanceof CompoundExpression)));
    }

    private static String nameOf(SpelNode node) {
        if (node instanceof MethodReference method) {
            return method.getName();
        }
        return node instanceof PropertyOrFieldReference property ? property.getName() : "";
    }

    private static Stream<SpelNode> children(SpelNode node) {
        return IntStream.range(0, node.getChildCount()).mapToObj(node::getChild);
    }
}
