package dev.beacon.inspect.access;

import static dev.beacon.inspect.access.Likelihood.ALWAYS;
import static dev.beacon.inspect.access.Likelihood.NEVER;
import static dev.beacon.inspect.access.Likelihood.SOMETIMES;
import static dev.beacon.inspect.access.Likelihood.UNREADABLE;

import dev.beacon.Endpoint;

/**
 * Whom a rule lets in, for three kinds of caller. {@code hasRole('ADMIN')} is {@code NEVER}, {@code NEVER},
 * {@code SOMETIMES}.
 *
 * @param text the rule in words
 * @param anonymous for a caller who is not signed in
 * @param ordinary for one who has signed in fully, and has no authority
 * @param others for any other signed-in caller
 * @param requirement what it asks of a signed-in caller
 */
public record Admission(
        String text, Likelihood anonymous, Likelihood ordinary, Likelihood others, Requirement requirement) {

    public static final Admission EVERYONE = alike("permitAll", ALWAYS);
    public static final Admission NO_ONE = alike("denyAll", NEVER);
    public static final Admission AUTHENTICATED = new Admission("authenticated", NEVER, ALWAYS, ALWAYS);
    public static final Admission FULLY_AUTHENTICATED = new Admission("fullyAuthenticated", NEVER, ALWAYS, SOMETIMES);
    public static final Admission REMEMBERED = new Admission("rememberMe", NEVER, NEVER, SOMETIMES);
    public static final Admission ANONYMOUS = new Admission("anonymous", ALWAYS, NEVER, NEVER);

    /**
     * For a rule whose requirement is not known, so that it equals no other rule's.
     */
    private Admission(String text, Likelihood anonymous, Likelihood ordinary, Likelihood others) {
        this(text, anonymous, ordinary, others, requirementOf(ordinary, others));
    }

    private static Requirement requirementOf(Likelihood ordinary, Likelihood others) {
        if (ordinary.and(others) == ALWAYS) {
            return Requirement.nothing();
        }
        return ordinary.or(others) == NEVER ? Requirement.impossible() : Requirement.unknown();
    }

    /**
     * A rule that treats all callers alike, whether signed in or not.
     */
    public static Admission alike(String text, Likelihood likelihood) {
        return new Admission(text, likelihood, likelihood, likelihood);
    }

    /** A rule that the application's own code decides. */
    public static Admission unreadable(String text) {
        return alike(text, UNREADABLE);
    }

    /** A rule that asks for an authority, which anonymous callers may have been given too. */
    public static Admission ofAuthority(String text, Likelihood anonymousHasIt, Requirement requirement) {
        return new Admission(text, anonymousHasIt, NEVER, SOMETIMES, requirement);
    }

    public Admission named(String name) {
        return new Admission(name, anonymous, ordinary, others, requirement);
    }

    public Admission and(Admission other) {
        return new Admission(
                operand() + " and " + other.operand(),
                anonymous.and(other.anonymous),
                ordinary.and(other.ordinary),
                others.and(other.others),
                requirement.and(other.requirement));
    }

    public Admission or(Admission other) {
        return new Admission(
                operand() + " or " + other.operand(),
                anonymous.or(other.anonymous),
                ordinary.or(other.ordinary),
                others.or(other.others),
                requirement.or(other.requirement));
    }

    /** This rule where the application's code may give an anonymous caller any identity. */
    Admission forStrangerOfAnyIdentity() {
        return new Admission(text, anonymous.or(ordinary.or(others).and(UNREADABLE)), ordinary, others, requirement);
    }

    /**
     * This rule when it is evaluated by a class of the application, such as its own expression handler.
     */
    public Admission readBy(String ownClass) {
        Admission own = forStrangerOfAnyIdentity();
        return own.anonymous == anonymous ? this : own.named(text + ", as " + ownClass + " reads it");
    }

    public Admission not() {
        return new Admission("not " + operand(), anonymous.not(), ordinary.not(), others.not());
    }

    /**
     * This rule for some requests and {@code other} for the rest. {@code choice} is {@code UNREADABLE} if the
     * application's code picks between them.
     */
    public Admission orElse(Admission other, Likelihood choice) {
        Likelihood widest = anonymous.or(other.anonymous);
        boolean openEitherWay = anonymous.and(other.anonymous).compareTo(SOMETIMES) >= 0;
        return new Admission(
                operand() + " or " + other.operand(),
                choice == UNREADABLE && !openEitherWay ? widest.and(UNREADABLE) : widest,
                ordinary.or(other.ordinary),
                others.or(other.others),
                requirement.or(other.requirement));
    }

    /**
     * Whether {@code other} is sure to let in everyone whom this rule lets in. If that cannot be told, it is false.
     */
    public boolean isAsNarrowAs(Admission other) {
        boolean implies = requirement.implies(other.requirement);
        return (anonymous == NEVER
                        || other.anonymous == ALWAYS
                        || (implies && anonymous == other.anonymous && other.ordinary != ALWAYS))
                && (ordinary == NEVER || other.ordinary == ALWAYS || implies)
                && (others == NEVER || other.others == ALWAYS || implies);
    }

    /**
     * Whether it is sure to let in someone whom {@code other} denies, as "authenticated" does compared with a role.
     */
    boolean isPlainlyWiderThan(Admission other) {
        return (anonymous == ALWAYS && other.anonymous == NEVER) || (ordinary == ALWAYS && other.ordinary == NEVER);
    }

    /** Whether code of the application decides for some callers. */
    boolean isUnreadable() {
        return anonymous == UNREADABLE || ordinary == UNREADABLE || others == UNREADABLE;
    }

    /** The text, in brackets where it has several parts. */
    public String operand() {
        return text.contains(" and ") || text.contains(" or ") || text.contains(", else ") ? "(" + text + ")" : text;
    }

    Endpoint.Audience audience() {
        if (anonymous != NEVER) {
            return anonymous == UNREADABLE ? Endpoint.Audience.UNKNOWN : Endpoint.Audience.ANYONE;
        }
        if (ordinary == ALWAYS) {
            return Endpoint.Audience.SIGNED_IN;
        }
        return ordinary == NEVER && others == NEVER ? Endpoint.Audience.NOBODY : Endpoint.Audience.RESTRICTED;
    }
}
