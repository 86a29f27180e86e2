package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.ExpressionRules;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Requirement;
import dev.beacon.security.Callers;
import dev.beacon.security.Expressions;
import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.expression.Expression;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.util.function.SingletonSupplier;

/** Tells whom an {@code AuthorizationManager} lets in, without asking it. */
final class ManagerReader {

    // Spring Security's allOf, anyOf and not return lambdas, which are recognised by the class of a sample.
    private static final Class<?> ALL_OF = AuthorizationManagers.allOf().getClass();
    private static final Class<?> ANY_OF = AuthorizationManagers.anyOf().getClass();
    private static final Class<?> NOT =
            AuthorizationManagers.not(AuthorizationManagers.anyOf()).getClass();

    private static final Map<String, Admission> BY_STRATEGY = Map.of(
            "AuthenticatedAuthorizationStrategy", Admission.AUTHENTICATED,
            "FullyAuthenticatedAuthorizationStrategy", Admission.FULLY_AUTHENTICATED,
            "RememberMeAuthorizationStrategy", Admission.REMEMBERED,
            "AnonymousAuthorizationStrategy", Admission.ANONYMOUS);

    private static final String ROLE = "ROLE_";

    private final ApplicationContext context;
    private final List<GrantedAuthority> anonymousAuthorities;
    private final boolean anonymousIsText;
    private final ExpressionRules expressions;
    private final Meanings meanings;
    private final IdentityHashMap<Object, ExpressionRules> byHandler = new IdentityHashMap<>();
    private final Supplier<ExpressionRules> ofRoutes = SingletonSupplier.of(this::readHandlerOfRoutes);

    /** {@code anonymous} are the filters that give anonymous callers their principal and authorities. */
    ManagerReader(ApplicationContext context, List<AnonymousAuthenticationFilter> anonymous, Meanings meanings) {
        this.context = context;
        this.meanings = meanings;
        this.anonymousAuthorities = Stream.concat(
                        Callers.ANONYMOUS.getAuthorities().stream(),
                        anonymous.stream().flatMap(filter -> filter.getAuthorities().stream()))
                .toList();
        this.anonymousIsText = anonymous.stream().allMatch(filter -> filter.getPrincipal() instanceof String);
        RoleHierarchy hierarchy = context.getBeanProvider(RoleHierarchy.class).getIfUnique(NullRoleHierarchy::new);
        String prefix = Expressions.rolePrefix(context);
        this.expressions =
                new ExpressionRules(prefix, wanted -> anonymousHasAny(wanted, hierarchy), anonymousIsText, null);
        anonymous.forEach(meanings::addAnonymous);
        meanings.addHierarchyBean(hierarchy);
        if (!prefix.equals(ROLE)) {
            meanings.add("role prefix", Texts.quote(prefix));
        }
    }

    /** By the application's beans for the role prefix and the role hierarchy. */
    ExpressionRules expressions() {
        return expressions;
    }

    ExpressionRules expressionsOfRoutes() {
        return ofRoutes.get();
    }

    private ExpressionRules readHandlerOfRoutes() {
        return expressionsOf(Expressions.handlerOf(context), "routes");
    }

    /**
     * An expression handler may have a role hierarchy and a role prefix of its own. {@code user} names where it is
     * used, such as "routes".
     */
    ExpressionRules expressionsOf(Object handler, String user) {
        return byHandler.computeIfAbsent(handler, key -> {
            // Spring Security 7 has moved a handler's settings to its factory of managers.
            Object factory = Internals.fieldIfPresent(handler, "authorizationManagerFactory");
            Object settings = Objects.requireNonNullElse(factory, handler);
            RoleHierarchy hierarchy = Internals.fieldIfPresent(settings, "roleHierarchy") instanceof RoleHierarchy set
                    ? set
                    : new NullRoleHierarchy();
            String prefix = Internals.fieldIfPresent(settings, factory == null ? "defaultRolePrefix" : "rolePrefix")
                            instanceof String set
                    ? set
                    : ROLE;
            String own = Stream.of(handler, settings, Internals.fieldIfPresent(settings, "trustResolver"))
                    .filter(part -> part != null && Internals.springName(part).isEmpty())
                    .map(Texts::nameOf)
                    .findFirst()
                    .orElse(null);
            meanings.addHierarchy(" of " + user, hierarchy);
            if (!prefix.equals(ROLE) && !prefix.equals(expressions.rolePrefix())) {
                meanings.add("role prefix of " + user, Texts.quote(prefix));
            }
            if (own != null) {
                meanings.add("expression handler of " + user, own);
            }
            return new ExpressionRules(prefix, wanted -> anonymousHasAny(wanted, hierarchy), anonymousIsText, own);
        });
    }

    Admission read(Object manager) {
        try {
            return readKnown(manager);
        } catch (Internals.ShapeChanged changed) {
            return unreadable(manager);
        }
    }

    private Admission readKnown(Object manager) {
        if (manager.getClass() == NOT) {
            return read(Internals.captured(manager, AuthorizationManager.class)).not();
        }
        if (manager.getClass() == ALL_OF || manager.getClass() == ANY_OF) {
            Object[] parts = Internals.captured(manager, AuthorizationManager[].class);
            return Stream.of(parts)
                    .map(this::read)
                    .reduce(manager.getClass() == ALL_OF ? Admission::and : Admission::or)
                    .orElseGet(() -> unreadable(manager));
        }
        String name = Internals.springName(manager);
        if (name.contains("$AuthorizedUrlVariable$")) {
            return Admission.alike("hasVariable", Likelihood.SOMETIMES);
        }
        return switch (name) {
            case "ObservationAuthorizationManager" -> read(Internals.field(manager, "delegate", Object.class));
            case "SingleResultAuthorizationManager" ->
                Internals.field(manager, "result", AuthorizationResult.class).isGranted()
                        ? Admission.EVERYONE
                        : Admission.NO_ONE;
            case "AuthenticatedAuthorizationManager" -> ofAuthenticated(manager);
            case "AuthorityAuthorizationManager" ->
                ofAuthorities(
                        "Any",
                        Internals.items(manager, "authorities", String.class),
                        Internals.field(manager, "delegate", Object.class));
            case "AllAuthoritiesAuthorizationManager" ->
                ofAuthorities("All", Internals.items(manager, "requiredAuthorities", String.class), manager);
            case "AllRequiredFactorsAuthorizationManager" -> ofFactors(manager);
            case "AllRequiredFactorsAuthorizationManager$AnyOfFactorsAuthorizationManager" ->
                Stream.of(Internals.field(manager, "managers", Object[].class))
                        .map(this::read)
                        .reduce(Admission::or)
                        .orElseGet(() -> unreadable(manager));
            case "WebExpressionAuthorizationManager" ->
                expressionsOf(Internals.field(manager, "expressionHandler", Object.class), "a URL rule")
                        .of(Internals.field(manager, "expression", Expression.class)
                                .getExpressionString());
            case "IpAddressAuthorizationManager" -> {
                String address = MatcherReader.addressOf(Internals.field(manager, "ipAddressMatcher", Object.class));
                yield Admission.alike("hasIpAddress(" + Texts.quote(address) + ")", Likelihood.SOMETIMES);
            }
            case "ConditionalAuthorizationManager" ->
                read(Internals.field(manager, "whenTrue", Object.class))
                        .orElse(read(Internals.field(manager, "whenFalse", Object.class)), Likelihood.UNREADABLE);
            default -> unreadable(manager);
        };
    }

    /** Named as in {@code factors(FACTOR_OTT within PT5M, FACTOR_PASSWORD)}. */
    private static Admission ofFactors(Object manager) {
        String factors = Internals.items(manager, "requiredFactors", Object.class).stream()
                .map(factor -> {
                    Object duration = Internals.fieldOrNull(factor, "validDuration");
                    return Internals.field(factor, "authority", String.class)
                            + (duration == null ? "" : " within " + duration);
                })
                .sorted()
                .collect(Collectors.joining(", "));
        return Admission.ofAuthority("factors(" + factors + ")", Likelihood.NEVER, Requirement.unknown());
    }

    private static Admission ofAuthenticated(Object manager) {
        Object strategy = Internals.field(manager, "authorizationStrategy", Object.class);
        Object trust = Internals.field(strategy, "trustResolver", Object.class);
        Admission rule = BY_STRATEGY.getOrDefault(strategy.getClass().getSimpleName(), unreadable(manager));
        return Internals.springName(trust).isEmpty() ? rule.readBy(Texts.nameOf(trust)) : rule;
    }

    /** Named as the call that made it, such as {@code hasRole('ADMIN')} or {@code hasAnyAuthority('a', 'b')}. */
    private Admission ofAuthorities(String quantifier, List<String> authorities, Object ownerOfHierarchy) {
        boolean roles = authorities.stream().allMatch(authority -> authority.startsWith(ROLE));
        String call = authorities.size() == 1 ? "has" : "has" + quantifier;
        call += call.equals("hasAll") ? (roles ? "Roles" : "Authorities") : (roles ? "Role" : "Authority");
        List<String> names = authorities.stream()
                .map(authority -> authority.substring(roles ? ROLE.length() : 0))
                .sorted()
                .toList();
        RoleHierarchy hierarchy = Internals.field(ownerOfHierarchy, "roleHierarchy", RoleHierarchy.class);
        meanings.addHierarchy(" of a URL rule", hierarchy);
        return Admission.ofAuthority(
                call + "(" + Texts.quoteAll(names) + ")",
                anonymousHasAny(authorities, hierarchy),
                Requirement.ofAuthorities(authorities, quantifier.equals("All")));
    }

    /**
     * Whether an anonymous caller has one of these authorities. Never {@code ALWAYS}, since each filter chain can give
     * other ones.
     */
    private Likelihood anonymousHasAny(List<String> wanted, RoleHierarchy hierarchy) {
        if (Internals.springName(hierarchy).isEmpty()) {
            return Likelihood.UNREADABLE;
        }
        Set<String> held =
                AuthorityUtils.authorityListToSet(hierarchy.getReachableGrantedAuthorities(anonymousAuthorities));
        return Collections.disjoint(held, wanted) ? Likelihood.NEVER : Likelihood.SOMETIMES;
    }

    private static Admission unreadable(Object manager) {
        return Admission.unreadable(Texts.nameOf(manager));
    }
}
