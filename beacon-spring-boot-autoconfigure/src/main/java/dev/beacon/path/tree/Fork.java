package dev.beacon.path.tree;

import dev.beacon.path.Segment;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place in a {@link PathIndex} at which paths end or part. */
final class Fork {

    private static final Fork[] NO_LITERALS = new Fork[1];

    private final int key;

    /** The literal that leads here. Null once literals with different text share the key. */
    private @Nullable String spelling;

    /**
     * A hash table by {@link #key}, at most half full. In a large index, most of a search's time is spent waiting for
     * memory, and a {@code HashMap} would put three more objects on the way to each fork.
     */
    private @Nullable Fork[] literals = NO_LITERALS;

    private int literalCount;

    @Nullable
    Fork parameter;

    /** The paths that end here. */
    @Nullable
    Positions ending;

    /** The paths that go on with a wildcard or a regex. */
    @Nullable
    Positions continuing;

    Fork(String spelling) {
        this.key = keyOf(spelling);
        // The same few words come again below every resource, and one copy of each stays in the processor's cache.
        this.spelling = spelling.intern();
    }

    /**
     * A hash that ignores letter case, as {@link String#equalsIgnoreCase} does. Two texts with the same hash share a
     * fork, which only finds more paths.
     */
    static int keyOf(String text) {
        int key = 0;
        for (int i = 0; i < text.length(); ) {
            int letter = text.codePointAt(i);
            i += Character.charCount(letter);
            // In ASCII, one bit tells a small letter from its capital. Other characters just share a key by it.
            key = 31 * key + ((letter < 128 ? letter : Character.toLowerCase(Character.toUpperCase(letter))) | 0x20);
        }
        return key;
    }

    boolean hasExactText(String text) {
        return text.equals(spelling);
    }

    @Nullable
    Fork literal(int key) {
        return literals[cellOf(key)];
    }

    void forEachLiteral(Consumer<Fork> action) {
        forEach(literals, action);
    }

    /** The fork that the segment leads to, which is made if need be. */
    Fork child(Segment segment) {
        if (segment.type() != Segment.Type.LITERAL) {
            parameter = Objects.requireNonNullElseGet(parameter, () -> new Fork(""));
            return parameter;
        }
        Fork literal = literal(keyOf(segment.text()));
        if (literal == null) {
            literal = new Fork(segment.text());
            addLiteral(literal);
        } else if (!literal.hasExactText(segment.text())) {
            literal.spelling = null;
        }
        return literal;
    }

    void add(int position, boolean continues) {
        if (continues) {
            continuing = Objects.requireNonNullElseGet(continuing, Positions::new);
            continuing.add(position);
        } else {
            ending = Objects.requireNonNullElseGet(ending, Positions::new);
            ending.add(position);
        }
    }

    private void addLiteral(Fork literal) {
        if (2 * ++literalCount > literals.length) {
            @Nullable Fork[] known = literals;
            literals = new Fork[2 * known.length];
            forEach(known, fork -> literals[cellOf(fork.key)] = fork);
        }
        literals[cellOf(literal.key)] = literal;
    }

    /** The cell that has the key, or else the free one in which it belongs. */
    private int cellOf(int key) {
        int cell = TextTable.scatter(key) & (literals.length - 1);
        for (Fork fork = literals[cell]; fork != null && fork.key != key; fork = literals[cell]) {
            cell = (cell + 1) & (literals.length - 1);
        }
        return cell;
    }

    private static void forEach(@Nullable Fork[] forks, Consumer<Fork> action) {
        for (Fork fork : forks) {
            if (fork != null) {
                action.accept(fork);
            }
        }
    }
}
