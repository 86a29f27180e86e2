package dev.beacon.declare.yaml;

import dev.beacon.table.Option;
import dev.beacon.table.Option.Holder;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of entry. Each has the keys that declare it (such as {@code get}), the target keys of which it needs one
 * (such as {@code to} or {@code view}), and the options that it takes.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
enum EntryKind {
    VERB(Key.VERBS, List.of(Key.TO, Key.REDIRECT, Key.VIEW), keys(Holder.ROUTE, Key.STATUS)),
    PATH(List.of(Key.PATH), VERB.targets, keys(Holder.ROUTE, Key.STATUS, Key.METHODS)),
    SPA(List.of(Key.SPA), List.of(Key.PAGE), keys(Holder.ROUTE)),
    RESOURCE(
            List.of(Key.RESOURCE, Key.API_RESOURCE),
            List.of(Key.TO),
            keys(Holder.CLASS, Key.ACTION, Key.PARAM, Key.MEMBER, Key.COLLECTION)),
    SINGLETON(List.of(Key.SINGLETON), List.of(Key.TO), keys(Holder.CLASS, Key.ACTION, Key.MEMBER)),
    CONTROLLER(List.of(Key.CONTROLLER, Key.ACTIONS), List.of(Key.TO), keys(Holder.CLASS, Key.ACTION, Key.METHODS)),
    MOUNT(List.of(Key.MOUNT), List.of(), keys(Holder.CLASS, Key.ACTION)),
    MOUNT_PACKAGE(List.of(Key.MOUNT_PACKAGE), List.of(), keys(Holder.SCOPE)),
    VARIANT(List.of(Key.VARIANT), List.of(Key.SUFFIX), keys(Holder.ROUTE, Key.METHODS)),
    WHEN(List.of(Key.WHEN), List.of(Key.MIDDLEWARE), Set.of(Key.METHODS)),
    REMOVE(List.of(Key.REMOVE), List.of(), Set.of()),
    OTHERWISE(List.of(Key.OTHERWISE), List.of(), keys(Holder.FALLBACK, Key.ERROR)),
    SCOPE(List.of(Key.ROUTES), List.of(), keys(Holder.SCOPE, Key.DOMAIN, Key.GROUP, Key.PREFIX, Key.SUFFIX));

    /** The keys that open a scope beside {@code routes}, from the outermost inwards. */
    static final List<Key> SCOPES = List.of(Key.DOMAIN, Key.GROUP, Key.PREFIX, Key.SUFFIX);

    /** What one action under {@code action} takes. */
    static final Set<Key> ACTION_KEYS = keys(Holder.ROUTE, Key.METHODS);

    /** What {@code globals} takes. */
    static final Set<Key> GLOBAL_KEYS = keys(Holder.SCOPE);

    /** Every key that some entry takes. */
    static final Set<Key> ENTRY_KEYS = Stream.of(values())
            .flatMap(kind -> Stream.concat(kind.declaring.stream(), kind.options.stream()))
            .collect(Collectors.toUnmodifiableSet());

    private final List<Key> declaring;
    private final List<Key> targets;
    private final Set<Key> options;

    EntryKind(List<Key> declaring, List<Key> targets, Set<Key> others) {
        Set<Key> options = new TreeSet<>(others);
        options.addAll(targets);
        options.add(Key.PROFILE);
        this.declaring = declaring;
        this.targets = targets;
        this.options = Collections.unmodifiableSet(options);
    }

    /** The keys of the options that {@code holder} takes, and some more. */
    private static Set<Key> keys(Holder holder, Key... more) {
        Stream<Key> options = Option.all().stream()
                .filter(option -> option.isAllowedOn(holder))
                .map(Key::of);
        return Stream.concat(options, Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }

    /** The kind of entry that this key declares. Null for a key that declares nothing, such as an option. */
    static @Nullable EntryKind declaredBy(Key key) {
        for (EntryKind kind : values()) {
            if (kind.declaring.contains(key)) {
                return kind;
            }
        }
        return null;
    }

    /** The keys that may stand beside the declaring one. */
    Set<Key> options() {
        return options;
    }

    /** The target keys. An entry needs exactly one of them, unless the list is empty. */
    List<Key> targets() {
        return targets;
    }
}
