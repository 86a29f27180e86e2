package dev.beacon.security;

import dev.beacon.serve.auth.TypedExpression;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.util.ClassUtils;

/**
 * What expressions reflect on, for Spring AOT.
 */
public final class SecurityHints implements RuntimeHintsRegistrar {

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        hints.reflection().registerField(TypedExpression.CHILDREN);
        for (String type : List.of(
                "org.springframework.security.web.access.expression.WebSecurityExpressionRoot",
                "org.springframework.security.access.expression.SecurityExpressionRoot",
                "org.springframework.security.core.Authentication",
                "org.springframework.security.authentication.AbstractAuthenticationToken",
                Expressions.AUTHORITY_DEFAULTS,
                Expressions.MANAGER_FACTORY)) {
            hints.reflection().registerTypeIfPresent(loader, type, hint -> {
                hint.withMembers(MemberCategory.INVOKE_PUBLIC_METHODS);
                Stream.of(ClassUtils.resolveClassName(type, loader).getFields())
                        .forEach(hints.reflection()::registerField);
            });
        }
    }
}
