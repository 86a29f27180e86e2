package dev.beacon.serve.auth;

import dev.beacon.RouteRequest;
import dev.beacon.serve.handler.HandlerParameters;
import dev.beacon.serve.handler.HandlerParameters.Value;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.ExpressionState;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.Operator;
import org.springframework.expression.spel.ast.SpelNodeImpl;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.ast.ValueRef;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.util.ReflectionUtils;

/**
 * Evaluates an expression so that it compares a route's parameter by value. To SpEL, a text never equals a number, so
 * {@code #id != principal.id} would let everybody in. The principal's class is not known at the start, and SpEL has no
 * hook for {@code ==}, so the nodes that compare a parameter are replaced.
 */
public final class TypedExpression {

    public static final Field CHILDREN =
            Objects.requireNonNull(ReflectionUtils.findField(SpelNodeImpl.class, "children"));

    private static final Map<String, IntPredicate> ORDERS =
            Map.of("<", sign -> sign < 0, "<=", sign -> sign <= 0, ">", sign -> sign > 0, ">=", sign -> sign >= 0);

    /**
     * The prefix of the hidden variable that holds a parameter's {@link Value}. No expression can spell such a name.
     */
    private static final String VALUE_OF = "value of #";

    private final AuthExpression source;
    private final HandlerParameters parameters;
    private final Expression expression;
    private final @Nullable SpelNodeImpl tree;

    /**
     * {@code expression} is {@code source}, parsed. Its tree is changed in place.
     */
    public TypedExpression(AuthExpression source, Expression expression, ApplicationContext application) {
        this.source = source;
        this.parameters = new HandlerParameters(application);
        this.expression = expression;
        this.tree = !source.variables().isEmpty() && expression instanceof SpelExpression spel
                ? replaced((SpelNodeImpl) spel.getAST())
                : null;
    }

    public boolean isTrue(EvaluationContext context, RouteRequest request) {
        Bindings bindings = Match.of(request.match()).bindings();
        Collection<String> objects = source.objectsTaken(bindings);
        source.variables().stream().map(AuthExpression.Mention::text).distinct().forEach(name -> {
            if (objects.contains(name)) {
                context.setVariable(name, bindings.find(name, Object.class, request));
            } else {
                Value value = parameters.of(name, request);
                context.setVariable(name, value.text());
                context.setVariable(VALUE_OF + name, value);
            }
        });
        return Boolean.TRUE.equals(
                tree == null ? expression.getValue(context) : tree.getValue(new ExpressionState(context)));
    }

    private static SpelNodeImpl replaced(SpelNodeImpl node) {
        ReflectionUtils.makeAccessible(CHILDREN);
        SpelNodeImpl[] children = (SpelNodeImpl[]) Objects.requireNonNull(ReflectionUtils.getField(CHILDREN, node));
        for (int i = 0; i < children.length; i++) {
            children[i] = replaced(children[i]);
            if (node instanceof CompoundExpression
                    && i > 0
                    && children[i] instanceof MethodReference call
                    && ComparingCall.fits(children[i - 1], call)) {
                children[i] = new ComparingCall(children[i - 1], call);
            }
        }
        return node instanceof Operator operator && Comparison.fits(operator) ? new Comparison(operator) : node;
    }

    /** One side of a comparison. {@code parameter} is null unless that side is a parameter without a bound object. */
    private record Side(@Nullable Object value, @Nullable Value parameter, boolean isWritten) {

        static Side of(SpelNode node, ExpressionState state) {
            return of(node, node.getValue(state), state);
        }

        static Side of(SpelNode node, @Nullable Object value, ExpressionState state) {
            Object parameter = AuthExpression.isParameter(node)
                    ? state.getEvaluationContext()
                            .lookupVariable(VALUE_OF + node.toStringAST().substring(1))
                    : null;
            return new Side(value, (Value) parameter, node instanceof StringLiteral);
        }

        /** This side's value, in a type that compares with the other side's. */
        @Nullable
        Object against(Side other) {
            if (parameter == null) {
                // A quoted text is converted as the parameter is. Other text, such as a caller's name, is not: '007' is
                // not user 7.
                return isWritten && other.parameter != null && value instanceof String text
                        ? other.parameter.read(text)
                        : value;
            }
            if (other.isWritten) {
                return parameter.value();
            }
            if (other.parameter != null) {
                Object own = parameter.value();
                Object theirs = other.parameter.value();
                return own instanceof String && theirs != null ? parameter.as(theirs.getClass()) : own;
            }
            if (other.value instanceof Number && parameter.value() instanceof Number number) {
                return number;
            }
            if (other.value instanceof Number && value instanceof String) {
                // Compare with an Integer as a Long, since an int could not hold every id.
                return parameter.as(other.value instanceof Integer ? Long.class : other.value.getClass());
            }
            return other.value == null || other.value instanceof String ? value : parameter.as(other.value.getClass());
        }

        boolean isEqualTo(Side other, ExpressionState state) {
            // An object that a converter loads may lack equals().
            return Objects.equals(value, other.value)
                    || Operator.equalityCheck(state.getEvaluationContext(), against(other), other.against(this));
        }
    }

    /** Stands for {@code ==}, {@code !=}, {@code <} and the like. */
    private static final class Comparison extends SpelNodeImpl {

        private final Operator original;

        Comparison(Operator original) {
            super(original.getStartPosition(), original.getEndPosition());
            this.original = original;
        }

        static boolean fits(Operator operator) {
            String name = operator.getOperatorName();
            return (name.equals("==") || name.equals("!=") || ORDERS.containsKey(name))
                    && (AuthExpression.isParameter(operator.getLeftOperand())
                            || AuthExpression.isParameter(operator.getRightOperand()));
        }

        @Override
        public TypedValue getValueInternal(ExpressionState state) {
            Side left = Side.of(original.getLeftOperand(), state);
            Side right = Side.of(original.getRightOperand(), state);
            IntPredicate order = ORDERS.get(original.getOperatorName());
            return new TypedValue(
                    order != null
                            ? order.test(state.getTypeComparator().compare(left.against(right), right.against(left)))
                            : left.isEqualTo(right, state)
                                    == original.getOperatorName().equals("=="));
        }

        @Override
        public String toStringAST() {
            return original.toStringAST();
        }
    }

    /** Stands for the call in {@code principal.ids.contains(#id)}, {@code x.equals(#id)} or {@code #id.equals(x)}. */
    private static final class ComparingCall extends SpelNodeImpl {

        private final SpelNode receiver;
        private final MethodReference original;

        ComparingCall(SpelNode receiver, MethodReference original) {
            super(original.getStartPosition(), original.getEndPosition());
            this.receiver = receiver;
            this.original = original;
        }

        static boolean fits(SpelNode receiver, MethodReference call) {
            return call.getChildCount() == 1
                    && switch (call.getName()) {
                        case "contains" -> AuthExpression.isParameter(call.getChild(0));
                        case "equals" ->
                            AuthExpression.isParameter(call.getChild(0)) || AuthExpression.isParameter(receiver);
                        default -> false;
                    };
        }

        @Override
        public TypedValue getValueInternal(ExpressionState state) {
            Object target = state.getActiveContextObject().getValue();
            if (target != null && original.getName().equals("equals")) {
                return new TypedValue(Side.of(receiver, target, state).isEqualTo(argument(state), state));
            }
            if (target instanceof Collection<?> items) {
                Side argument = argument(state);
                return new TypedValue(
                        items.stream().anyMatch(item -> new Side(item, null, false).isEqualTo(argument, state)));
            }
            return original.getValueInternal(state);
        }

        /**
         * Evaluates the argument. As in SpEL, its names are looked up on the root object, and not on the receiver.
         */
        private Side argument(ExpressionState state) {
            state.pushActiveContextObject(state.getScopeRootContextObject());
            try {
                return Side.of(original.getChild(0), state);
            } finally {
                state.popActiveContextObject();
            }
        }

        @Override
        protected ValueRef getValueRef(ExpressionState state) {
            return new ValueRef.TypedValueHolderValueRef(getValueInternal(state), this);
        }

        @Override
        public String toStringAST() {
            return original.toStringAST();
        }
    }
}
