package dev.beacon.yaml;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an entry can declare, and the keys that each takes. */
enum Kind {
    VERB,
    PATH,
    RESOURCE,
    CONTROLLER,
    MOUNT,
    VARIANT,
    WHEN,
    REMOVE,
    OTHERWISE,
    SCOPE;

    /** The keys that open a scope beside {@code routes}, from the outermost inwards. */
    static final List<Key> SCOPES = List.of(Key.DOMAIN, Key.GROUP, Key.PREFIX, Key.SUFFIX);

    private static final Set<Key> HANDLER_OPTIONS = Set.of(
            Key.MIDDLEWARE,
            Key.WITHOUT_MIDDLEWARE,
            Key.WITHOUT_ANY_MIDDLEWARE,
            Key.AUTH,
            Key.WITHOUT_AUTH,
            Key.ATTRIBUTES,
            Key.NAMESPACE);

    private static final Set<Key> ROUTE_OPTIONS =
            Key.union(HANDLER_OPTIONS, Key.NAME, Key.WHERE, Key.DEFAULTS, Key.SECURE, Key.CORS);

    /** What one action under {@code action} takes. */
    static final Set<Key> ACTION_OPTIONS = Key.union(ROUTE_OPTIONS, Key.METHODS, Key.WILDCARD);

    /** What {@code globals} takes. */
    static final Set<Key> GLOBAL_OPTIONS = Key.union(ROUTE_OPTIONS, Key.TO);

    private static final Map<Kind, Set<Key>> OPTIONS =
            Stream.of(values()).collect(Collectors.toMap(kind -> kind, kind -> Key.union(kind.own(), Key.PROFILE)));

    /** Every key that some entry takes. */
    static final Set<Key> ENTRY_KEYS = Collections.unmodifiableSet(EnumSet.range(Key.GET, Key.PROFILE));

    /** What an entry with this key declares, if it is a key that declares. */
    static @Nullable Kind declaredBy(Key key) {
        return switch (key) {
            case GET, POST, PUT, PATCH, DELETE, HEAD, OPTIONS, ANY -> VERB;
            case PATH -> PATH;
            case RESOURCE, API_RESOURCE -> RESOURCE;
            case CONTROLLER, ACTIONS -> CONTROLLER;
            case MOUNT -> MOUNT;
            case VARIANT -> VARIANT;
            case WHEN -> WHEN;
            case REMOVE -> REMOVE;
            case OTHERWISE -> OTHERWISE;
            case ROUTES -> SCOPE;
            default -> null;
        };
    }

    /** The keys that may stand beside the declaring one. */
    Set<Key> options() {
        return Objects.requireNonNull(OPTIONS.get(this));
    }

    /** The keys of which an entry needs exactly one, if any. */
    List<Key> targets() {
        return switch (this) {
            case VERB, PATH -> List.of(Key.TO, Key.REDIRECT, Key.VIEW);
            case RESOURCE, CONTROLLER -> List.of(Key.TO);
            case VARIANT -> List.of(Key.SUFFIX);
            case WHEN -> List.of(Key.MIDDLEWARE);
            default -> List.of();
        };
    }

    private Set<Key> own() {
        return switch (this) {
            case VERB -> Key.union(ROUTE_OPTIONS, Key.TO, Key.REDIRECT, Key.STATUS, Key.VIEW, Key.WILDCARD);
            case PATH -> Key.union(VERB.own(), Key.METHODS);
            case RESOURCE -> Key.union(MOUNT.own(), Key.TO, Key.PARAM);
            case CONTROLLER -> Key.union(MOUNT.own(), Key.TO, Key.METHODS);
            case MOUNT -> Key.union(ROUTE_OPTIONS, Key.ONLY, Key.EXCEPT, Key.ACTION);
            case VARIANT -> Key.union(ACTION_OPTIONS, Key.SUFFIX);
            case WHEN -> Set.of(Key.MIDDLEWARE, Key.METHODS);
            case REMOVE -> Set.of(Key.PROFILE);
            case OTHERWISE -> Key.union(HANDLER_OPTIONS, Key.ERROR);
            case SCOPE -> Key.union(GLOBAL_OPTIONS, SCOPES.toArray(Key[]::new));
        };
    }
}
