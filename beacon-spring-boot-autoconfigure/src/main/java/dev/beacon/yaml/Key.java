package dev.beacon.yaml;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every key of the format. Letter case, {@code -} and {@code _} do not matter in one, as in Boot's properties. */
enum Key {
    GET,
    POST,
    PUT,
    PATCH,
    DELETE,
    HEAD,
    OPTIONS,
    ANY,
    PATH,
    RESOURCE,
    API_RESOURCE,
    CONTROLLER,
    ACTIONS,
    MOUNT,
    VARIANT,
    WHEN,
    REMOVE,
    OTHERWISE,
    ROUTES,

    DOMAIN,
    GROUP,
    PREFIX,
    SUFFIX,

    TO,
    REDIRECT,
    STATUS,
    VIEW,

    NAME,
    METHODS,
    WHERE,
    DEFAULTS,
    WILDCARD,
    SECURE,
    MIDDLEWARE,
    WITHOUT_MIDDLEWARE,
    WITHOUT_ANY_MIDDLEWARE,
    AUTH,
    WITHOUT_AUTH,
    CORS,
    ATTRIBUTES,
    NAMESPACE,
    PARAM,
    ONLY,
    EXCEPT,
    ACTION,
    ERROR,
    PROFILE,

    PATTERN,
    DEFAULT,

    ALLOWED_ORIGINS,
    ALLOWED_ORIGIN_PATTERNS,
    ALLOWED_METHODS,
    ALLOWED_HEADERS,
    EXPOSED_HEADERS,
    ALLOW_CREDENTIALS,
    ALLOW_PRIVATE_NETWORK,
    MAX_AGE,

    PATTERNS,
    TYPES,
    GLOBALS,
    FILES;

    private static final Map<String, Key> BY_SPELLING = new HashMap<>();

    static {
        for (Key key : values()) {
            BY_SPELLING.put(key.text, key);
            BY_SPELLING.put(uniform(key.text), key);
        }
    }

    private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

    static @Nullable Key of(String typed) {
        Key key = BY_SPELLING.get(typed);
        return key != null ? key : BY_SPELLING.get(uniform(typed));
    }

    /** The one form of all spellings of a key. */
    static String uniform(String typed) {
        return typed.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    static Set<Key> union(Set<Key> keys, Key... more) {
        Set<Key> union = EnumSet.copyOf(keys);
        union.addAll(List.of(more));
        return Collections.unmodifiableSet(union);
    }

    /** As the docs spell it. */
    @Override
    public String toString() {
        return text;
    }
}
