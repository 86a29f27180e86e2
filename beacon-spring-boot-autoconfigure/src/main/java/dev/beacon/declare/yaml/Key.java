package dev.beacon.declare.yaml;

import dev.beacon.table.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every key of the format, in the order in which messages list them: those below, and one for each {@link Option}.
 * Letter case, {@code -} and {@code _} do not matter in a key, as in Boot's properties.
 */
public final class Key implements Comparable<Key> {

    private static final List<Key> ALL = new ArrayList<>();
    private static final Map<String, Key> BY_SPELLING = new HashMap<>();

    public static final List<Key> VERBS = addAll("get", "post", "put", "patch", "delete", "head", "options", "any");
    private static final Key ANY = add("any");
    public static final Key PATH = add("path");
    public static final Key SPA = add("spa");
    static final Key RESOURCE = add("resource");
    static final Key API_RESOURCE = add("api-resource");
    static final Key SINGLETON = add("singleton");
    static final Key CONTROLLER = add("controller");
    static final Key ACTIONS = add("actions");
    public static final Key MOUNT = add("mount");
    public static final Key MOUNT_PACKAGE = add("mount-package");
    static final Key VARIANT = add("variant");
    public static final Key WHEN = add("when");
    static final Key REMOVE = add("remove");
    public static final Key OTHERWISE = add("otherwise");
    public static final Key ROUTES = add("routes");

    public static final Key DOMAIN = add("domain");
    public static final Key GROUP = add("group");
    public static final Key PREFIX = add("prefix");
    public static final Key SUFFIX = add("suffix");

    public static final Key TO = add("to");
    public static final Key REDIRECT = add("redirect");
    public static final Key STATUS = add("status");
    public static final Key VIEW = add("view");
    public static final Key PAGE = add("page");

    static {
        Option.all().forEach(option -> add(option.key()));
    }

    public static final Key METHODS = of(Option.METHODS);
    public static final Key MIDDLEWARE = of(Option.MIDDLEWARE);
    public static final Key AUTH = of(Option.AUTH);
    public static final Key CORS = of(Option.CORS);

    static final Key PARAM = add("param");
    static final Key MEMBER = add("member");
    static final Key COLLECTION = add("collection");
    public static final Key ACTION = add("action");
    public static final Key ERROR = add("error");
    static final Key PROFILE = add("profile");

    public static final Key PATTERN = add("pattern");
    public static final Key DEFAULT = add("default");
    public static final Key FINDER = add("finder");
    public static final Key KEY = add("key");

    static final List<Key> CORS_SETTINGS = addAll(CorsSettings.keys());

    static final Key PATTERNS = add("patterns");
    public static final Key TYPES = add("types");
    public static final Key GLOBALS = add("globals");
    public static final Key FILES = add("files");

    private final String text;
    private final int position;

    private Key(String text, int position) {
        this.text = text;
        this.position = position;
    }

    /** Returns the key with this text, and registers it if it is new. */
    private static Key add(String text) {
        Key key = BY_SPELLING.get(text);
        if (key == null) {
            key = new Key(text, ALL.size());
            ALL.add(key);
            BY_SPELLING.put(text, key);
            BY_SPELLING.put(uniform(text), key);
        }
        return key;
    }

    private static List<Key> addAll(String... texts) {
        return Stream.of(texts).map(Key::add).toList();
    }

    public static List<Key> all() {
        return Collections.unmodifiableList(ALL);
    }

    public static @Nullable Key of(String typed) {
        Key key = BY_SPELLING.get(typed);
        return key != null ? key : BY_SPELLING.get(uniform(typed));
    }

    public static Key of(Option<?> option) {
        return Objects.requireNonNull(of(option.key()));
    }

    /** Normalizes a key, so that {@code without-auth} and {@code withoutAuth} are equal. */
    public static String uniform(String typed) {
        return typed.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    /** The HTTP method that one of the {@link #VERBS} stands for. */
    public String method() {
        return this == ANY ? "*" : text.toUpperCase(Locale.ROOT);
    }

    @Override
    public int compareTo(Key other) {
        return Integer.compare(position, other.position);
    }

    /** As the docs spell it. */
    @Override
    public String toString() {
        return text;
    }
}
