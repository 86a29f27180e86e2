package dev.beacon.serve.auth;

import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.expression.ParseException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Assign;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.FunctionReference;
import org.springframework.expression.spel.ast.Indexer;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.Literal;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.Operator;
import org.springframework.expression.spel.ast.Projection;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.Selection;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/**
 * The names that an expression uses. SpEL looks them up only when it runs, and reads an unknown variable as
 * {@code null}, so that a typo such as {@code #idd != 'secret'} would let everybody in.
 *
 * @param variables the route parameters that it reads
 * @param operands the variables that an operator takes directly, as in {@code #id == 7}. They are never bound objects.
 * @param members what it reads or calls on those variables, as in {@code #project.owner}
 * @param methods the methods that it calls on the root object
 * @param properties the properties that it reads of the root object
 * @param strings the quoted texts in it, such as the names of authorities
 * @param needsCaller whether it is sure to deny an anonymous caller
 */
public record AuthExpression(
        String text,
        List<Mention> variables,
        List<Mention> operands,
        List<Member> members,
        List<Mention> beans,
        List<Mention> methods,
        List<Mention> properties,
        List<String> strings,
        boolean needsCaller)
        implements Needs {

    private static final Pattern CALLER = Pattern.compile("(authentication|principal)(\\.\\w+)*");
    private static final Pattern SIGNED_IN =
            Pattern.compile("is(Fully)?Authenticated\\(\\)|has(Any)?(Role|Authority)\\([^#@]*\\)");
    private static final Set<String> OWN_VARIABLES = Set.of("#this", "#root");
    private static final Set<String> REQUEST_NAMES = Set.of("request", "object", "getObject");

    private AuthExpression(String text, boolean needsCaller) {
        this(
                text,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                needsCaller);
    }

    /**
     * Throws a {@code Mistake} for what would be wrong on any route. {@link #verify} checks it against one route.
     */
    public static AuthExpression parse(String text) {
        if (text.isBlank()) {
            throw new Mistake(
                    "The auth check is blank.",
                    "Write an expression such as hasRole('ADMIN'), or call withAuth() to ask only for a signed-in caller.");
        }
        SpelNode tree = tree(text);
        AuthExpression expression = new AuthExpression(text, needsCaller(tree));
        if (tree instanceof Literal || tree instanceof VariableReference) {
            throw expression.mistake(
                    "The auth check is only a value, and tests nothing.",
                    0,
                    "Write an expression such as hasRole('ADMIN'), or use withAuth() or withoutAuth().");
        }
        expression.read(tree, true, true);
        return expression;
    }

    /** Whether it uses one of these methods or properties of the root object. */
    public boolean usesAny(Set<String> names) {
        return Stream.concat(methods.stream(), properties.stream()).anyMatch(used -> names.contains(used.text()));
    }

    /** Whether it uses one of these, or may reach one through {@code #root} or {@code #this}. */
    public boolean mayUseAny(Set<String> names) {
        return usesAny(names) || OWN_VARIABLES.stream().anyMatch(text::contains);
    }

    public Mistake mistake(String problem, int position, String remedy) {
        return new Mistake(problem, text, position, remedy);
    }

    @Override
    public void verify(RouteInputs inputs) {
        Set<String> parameters = inputs.parameters();
        for (Mention operand : operands) {
            if (objectsTaken(inputs.bindings()).contains(operand.text())) {
                throw mistake(
                        "The auth check uses #" + operand.text() + " both as text and as its bound object.",
                        operand.position(),
                        "Compare a property of the object, as in #" + operand.text() + ".id.");
            }
        }
        for (Mention variable : variables) {
            if (!parameters.contains(variable.text())) {
                throw mistake(
                        "The auth check reads #" + variable.text() + ", but the route has no such parameter.",
                        variable.position(),
                        Suggestions.didYouMean(
                                variable.text(),
                                parameters,
                                "Add the parameter to the path, or move the check to the routes that have it."));
            }
        }
        for (Member member : members) {
            Finder finder = inputs.bindings().finders().get(member.variable());
            if (finder != null) {
                verifyMember(member, finder.result());
            }
        }
    }

    private void verifyMember(Member member, Class<?> type) {
        // These have properties that their class does not show.
        if (type == Object.class || type.isArray() || Map.class.isAssignableFrom(type)) {
            return;
        }
        ExpressionNames names = ExpressionNames.of(type);
        String name = member.name().text();
        if (!(member.isCall() ? names.methods().contains(name) : names.hasProperty(name))) {
            throw mistake(
                            "The auth check uses #%s.%s, but %s has no such public %s."
                                    .formatted(
                                            member.variable(),
                                            name,
                                            type.getSimpleName(),
                                            member.isCall() ? "method" : "property"),
                            member.name().position(),
                            "Let the finder return a class that has it, or write the check as a method.")
                    .suggesting(name, member.isCall() ? names::methods : names::properties);
        }
    }

    /** The variables that stand for bound objects, as in {@code #project.owner}. */
    public List<String> objectsTaken(Bindings bindings) {
        return variables.stream()
                .filter(variable -> bindings.finders().containsKey(variable.text()) && !operands.contains(variable))
                .map(Mention::text)
                .toList();
    }

    @Override
    public boolean takesObjectOf(Bindings bindings) {
        return !objectsTaken(bindings).isEmpty();
    }

    @Override
    public boolean takesAsText(String parameter) {
        return variables.stream().anyMatch(variable -> variable.text().equals(parameter));
    }

    /** The root object holds the request, and with it every parameter. */
    @Override
    public boolean canRead(String parameter) {
        return takesAsText(parameter) || mayUseAny(REQUEST_NAMES);
    }

    private static SpelNode tree(String text) {
        String remedy = "Write an expression such as hasRole('ADMIN'), or a method alone, such as Access::isAdmin."
                + " In an expression, a bean's method is called as @access.isAdmin(authentication).";
        try {
            return new SpelExpressionParser().parseRaw(text).getAST();
        } catch (ParseException ex) {
            String reason = ex.getSimpleMessage().replaceFirst("^EL\\d+E: ", "");
            throw new Mistake(
                    "The auth check is malformed: " + Texts.printable(reason) + ".", text, ex.getPosition(), remedy);
        } catch (RuntimeException ex) {
            throw new Mistake(
                    "The auth check is malformed: " + Texts.printable(ex.getMessage()) + ".", text, -1, remedy);
        }
    }

    /**
     * Collects the names that this node and its children use.
     * @param rootInScope whether that is so for arguments and operands below it
     */
    private void read(SpelNode node, boolean onRoot, boolean rootInScope) {
        int position = node.getStartPosition();
        if (isParameter(node)) {
            variables.add(variable(node));
        } else if (node instanceof BeanReference) {
            beans.add(new Mention(node.toStringAST().substring(1).replace("'", ""), position));
        } else if (onRoot && node instanceof MethodReference method) {
            methods.add(new Mention(method.getName(), position));
        } else if (onRoot && node instanceof PropertyOrFieldReference property) {
            properties.add(new Mention(property.getName(), position));
        } else if (node instanceof CompoundExpression && isParameter(node.getChild(0))) {
            readMember(variable(node.getChild(0)).text(), node.getChild(1));
        } else if (node instanceof StringLiteral literal) {
            strings.add(String.valueOf(literal.getLiteralValue().getValue()));
        } else {
            refuseTraps(node);
        }
        // These give bare names another meaning: an element's property, or a map's key.
        boolean inScope = rootInScope
                && !(node instanceof Selection
                        || node instanceof Projection
                        || node instanceof Indexer
                        || node instanceof InlineMap);
        for (int i = 0; i < node.getChildCount(); i++) {
            if (node instanceof Operator && isParameter(node.getChild(i))) {
                operands.add(variable(node.getChild(i)));
            }
            read(node.getChild(i), inScope && (i == 0 || !(node instanceof CompoundExpression)), inScope);
        }
    }

    private void readMember(String variable, SpelNode node) {
        if (node instanceof MethodReference method) {
            members.add(new Member(variable, new Mention(method.getName(), node.getStartPosition()), true));
        } else if (node instanceof PropertyOrFieldReference property) {
            members.add(new Member(variable, new Mention(property.getName(), node.getStartPosition()), false));
        }
    }

    private void refuseTraps(SpelNode node) {
        int position = node.getStartPosition();
        if (node instanceof Assign) {
            throw mistake("The auth check assigns a value.", position, "Write == to compare.");
        }
        if (node instanceof FunctionReference) {
            throw mistake("The auth check calls a variable.", position, "Remove the # before the method's name.");
        }
    }

    private static Mention variable(SpelNode node) {
        return new Mention(node.toStringAST().substring(1), node.getStartPosition());
    }

    static boolean isParameter(SpelNode node) {
        return node instanceof VariableReference && !OWN_VARIABLES.contains(node.toStringAST());
    }

    /** Whether this is false for every anonymous caller, as {@code #project.owner == authentication.name} is. */
    private static boolean needsCaller(SpelNode node) {
        if (node instanceof OpAnd) {
            return needsCaller(node.getChild(0)) || needsCaller(node.getChild(1));
        }
        if (node instanceof OpOr) {
            return needsCaller(node.getChild(0)) && needsCaller(node.getChild(1));
        }
        if (node instanceof OpEQ) {
            String left = node.getChild(0).toStringAST();
            String right = node.getChild(1).toStringAST();
            return (left.startsWith("#") && CALLER.matcher(right).matches())
                    || (right.startsWith("#") && CALLER.matcher(left).matches());
        }
        String text = node.toStringAST();
        return SIGNED_IN.matcher(text).matches() && !text.contains("ANONYMOUS");
    }

    /** A name that the expression uses, and where it stands in the text. */
    public record Mention(String text, int position) {}

    /** A property or a method of a variable. */
    public record Member(String variable, Mention name, boolean isCall) {}
}
