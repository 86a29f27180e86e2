package dev.beacon.inspect.access;

import java.util.List;
import java.util.stream.Stream;

/** What a rule asks of a signed-in caller, in a form that lets two rules be compared. */
public sealed interface Requirement {

    /**
     * One thing that a caller must have or meet, such as an authority. Terms with equal keys are the same.
     */
    record Term(Object key) implements Requirement {}

    record All(List<Requirement> parts) implements Requirement {}

    record Any(List<Requirement> parts) implements Requirement {}

    static Requirement nothing() {
        return new All(List.of());
    }

    static Requirement impossible() {
        return new Any(List.of());
    }

    /**
     * A requirement of which nothing is known, so that nothing but itself implies it.
     */
    static Requirement unknown() {
        return new Term(new Object());
    }

    static Requirement ofAuthorities(List<String> authorities, boolean needsAll) {
        List<Requirement> each =
                authorities.stream().<Requirement>map(Term::new).toList();
        return needsAll ? new All(each) : new Any(each);
    }

    default Requirement and(Requirement other) {
        return new All(List.of(this, other));
    }

    default Requirement or(Requirement other) {
        return new Any(List.of(this, other));
    }

    /** The authorities that it names. */
    default Stream<String> authorities() {
        if (this instanceof Term term) {
            return term.key instanceof String authority ? Stream.of(authority) : Stream.empty();
        }
        return (this instanceof All all ? all.parts : ((Any) this).parts)
                .stream().flatMap(Requirement::authorities);
    }

    /** Whether whoever meets this is sure to meet {@code other}: "A and B" implies "A", which implies "A or C". */
    default boolean implies(Requirement other) {
        if (other instanceof All all) {
            return all.parts.stream().allMatch(this::implies);
        }
        if (this instanceof Any any) {
            return any.parts.stream().allMatch(part -> part.implies(other));
        }
        Stream<Requirement> own = this instanceof All all ? all.parts.stream() : Stream.empty();
        Stream<Requirement> choices = other instanceof Any any ? any.parts.stream() : Stream.empty();
        return equals(other) || choices.anyMatch(this::implies) || own.anyMatch(part -> part.implies(other));
    }
}
