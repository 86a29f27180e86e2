package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.auth.AuthExpression;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.expression.AccessException;
import org.springframework.expression.EvaluationException;
import org.springframework.expression.Expression;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.expression.SecurityExpressionHandler;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.expression.WebSecurityExpressionRoot;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;

/** Makes checks of Spring Security's expressions. */
final class Expressions {

    private static final Set<String> CALLER =
            Set.of("authentication", "principal", "getAuthentication", "getPrincipal");

    private final ApplicationContext context;
    private final Callers callers;
    private final SecurityExpressionHandler<RequestAuthorizationContext> handler;
    private final Set<String> methods = new TreeSet<>();
    private final Set<String> properties = new TreeSet<>();

    Expressions(ApplicationContext context, Callers callers) {
        this.context = context;
        this.callers = callers;
        this.handler = ExpressionHandlers.of(context);
        for (Method method : WebSecurityExpressionRoot.class.getMethods()) {
            methods.add(method.getName());
            if (method.getParameterCount() == 0) {
                properties.add(method.getName());
                properties.add(StringUtils.uncapitalize(method.getName().replaceFirst("^(get|is)", "")));
            }
        }
        for (Field field : WebSecurityExpressionRoot.class.getFields()) {
            properties.add(field.getName());
        }
    }

    AuthCheck check(AuthExpression source) {
        verifyBeans(source);
        // Another handler may have a root object of its own.
        if (handler.getClass() == DefaultHttpSecurityExpressionHandler.class) {
            verifyRoot(source);
        }
        Expression expression = handler.getExpressionParser().parseExpression(source.text());
        boolean readsCaller = Stream.concat(source.properties().stream(), source.methods().stream())
                .anyMatch(name -> CALLER.contains(name.text()));
        return request -> {
            Authentication caller = callers.current();
            RequestAuthorizationContext subject = Callers.context(request);
            if (readsCaller && Callers.isAnonymous(caller) && namesCaller(source, subject, caller)) {
                return false;
            }
            try {
                Object result = expression.getValue(handler.createEvaluationContext(() -> caller, subject));
                return result instanceof Boolean allowed && allowed;
            } catch (EvaluationException ex) {
                throw blame(ex, source, subject);
            }
        };
    }

    /** A parameter that does not convert to a bean method's argument is the caller's fault, as in a method check. */
    private static RuntimeException blame(
            EvaluationException thrown, AuthExpression source, RequestAuthorizationContext subject) {
        Throwable cause = thrown.getCause();
        while (cause instanceof EvaluationException || cause instanceof AccessException) {
            cause = cause.getCause();
        }
        if (cause instanceof ConversionFailedException failed && failed.getValue() instanceof String text) {
            for (AuthExpression.Name variable : source.variables()) {
                if (text.equals(subject.getVariables().get(variable.text()))) {
                    return new ResponseStatusException(
                            HttpStatus.BAD_REQUEST, "Invalid value for '" + variable.text() + "'.", thrown);
                }
            }
        }
        return thrown;
    }

    /** An anonymous caller has a name too, and must not own {@code /users/anonymousUser} by it. */
    private static boolean namesCaller(
            AuthExpression source, RequestAuthorizationContext subject, Authentication caller) {
        return source.variables().stream()
                .anyMatch(variable ->
                        caller.getName().equalsIgnoreCase(subject.getVariables().get(variable.text())));
    }

    private void verifyBeans(AuthExpression source) {
        for (AuthExpression.Name bean : source.beans()) {
            if (!context.containsBean(bean.text())) {
                throw source.mistake(
                        "The auth check uses @" + Texts.printable(bean.text()) + ", but there is no such bean.",
                        bean.position(),
                        Suggestions.didYouMean(
                                bean.text(),
                                List.of(context.getBeanDefinitionNames()),
                                "Declare a bean of that name."));
            }
        }
    }

    private void verifyRoot(AuthExpression source) {
        for (AuthExpression.Name method : source.methods()) {
            if (!methods.contains(method.text())) {
                throw source.mistake(
                        "The auth check calls " + method.text() + "(), which Spring Security does not have.",
                        method.position(),
                        Suggestions.didYouMean(
                                method.text(), methods, "Call a bean's method as @bean." + method.text() + "(...)."));
            }
        }
        for (AuthExpression.Name property : source.properties()) {
            String name = property.text();
            if (!properties.contains(name)) {
                throw source.mistake(
                        "The auth check reads " + Texts.quote(name) + ", which Spring Security does not have.",
                        property.position(),
                        "Write a role as hasRole('" + name + "'), and a route's parameter as #" + name + ".");
            }
        }
    }
}
