package dev.beacon.security;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A small application, as its entries under {@code beacon.routes} and its filter chain.
 *
 * @param profileRoutes the list that an active profile puts in the place of {@code routes}; empty for none
 */
record RandomApplication(UrlRules chain, String globals, List<Entry> routes, List<Entry> profileRoutes) {

    private static final String OFFICE = "dev.beacon.security.office";
    private static final String ADMIN = "\"hasRole('ADMIN')\"";

    enum UrlRules {
        NONE,
        ADMIN_PATHS,
        REPORT_PATHS,
        ALL_BUT_PUBLIC_ROUTES
    }

    enum Addition {
        MOUNT,
        MOVED_MOUNT,
        MIDDLEWARE,
        WHEN,
        OPTIONAL_PREFIX,
        FALLBACK,
        PROFILE
    }

    /** One entry, with those in its own {@code routes}. */
    record Entry(Map<String, String> keys, List<Entry> inner) {

        static Entry of(String key, String value, Entry... inner) {
            return new Entry(Map.of(key, value), List.of(inner));
        }

        Entry with(String key, String value) {
            Map<String, String> changed = new LinkedHashMap<>(keys);
            changed.put(key, value);
            changed.values().removeIf(String::isEmpty);
            return new Entry(changed, inner);
        }

        @Override
        public String toString() {
            return Stream.concat(
                            keys.entrySet().stream().map(key -> key.getKey() + ": " + key.getValue()),
                            inner.isEmpty() ? Stream.empty() : Stream.of("routes: " + inner))
                    .collect(joining(", ", "{", "}"));
        }
    }

    static RandomApplication of(Random random) {
        List<Entry> routes = new ArrayList<>();
        routes.add(marked(route("/home", "home"), random));
        Entry desk = Entry.of("group", "/admin", route("/desk", "desk"));
        routes.add(
                random.nextBoolean() ? desk : desk.with("auth", check(random)).with("middleware", "cache"));
        if (random.nextInt(4) > 0) {
            routes.add(marked(Entry.of("mount-package", OFFICE), random));
        }
        if (random.nextInt(3) == 0) {
            routes.add(marked(mount(random), random));
        }
        if (random.nextBoolean()) {
            routes.add(when(random).with("middleware", pick(random, "auth", "role:ADMIN")));
        }
        return new RandomApplication(
                pick(random, UrlRules.values()), pick(random, "{}", "{}", "{}", "{auth: true}"), routes, List.of());
    }

    /** The same with one more declaration, which never says {@code without-auth}. */
    RandomApplication plus(Addition addition, Random random) {
        List<Entry> changed = new ArrayList<>(routes);
        int index = random.nextInt(routes.size());
        Entry chosen = routes.get(index);
        switch (addition) {
            case MOUNT -> changed.add(index, unmarked(mount(random), random));
            case MOVED_MOUNT -> changed.add(index, Entry.of("group", "/v2", unmarked(mount(random), random)));
            case MIDDLEWARE -> changed.set(1, withInnerMiddleware(routes.get(1), pick(random, "auth", "auth", "log")));
            case WHEN ->
                changed.add(index, when(random).with("middleware", pick(random, "log", "auth", "[log, auth]")));
            case OPTIONAL_PREFIX -> {
                // Its without-auth would speak for the new URLs too.
                if (!chosen.keys.containsKey("without-auth")) {
                    changed.set(index, Entry.of("group", "\"(/{locale:en|de})\"", chosen));
                }
            }
            case FALLBACK -> changed.add(index, Entry.of("otherwise", "pages::missing"));
            case PROFILE -> {
                changed.set(
                        index, chosen.with("auth", chosen.keys.containsKey("auth") ? pick(random, "", "true") : ""));
                if (changed.equals(routes) || random.nextBoolean()) {
                    changed.remove(index);
                }
                return new RandomApplication(chain, globals, routes, changed);
            }
        }
        return new RandomApplication(chain, globals, changed, profileRoutes);
    }

    private static Entry withInnerMiddleware(Entry group, String name) {
        return new Entry(group.keys, List.of(group.inner.get(0).with("middleware", name)));
    }

    private static Entry route(String path, String method) {
        return Entry.of("get", path).with("to", "pages::" + method);
    }

    private static Entry mount(Random random) {
        return random.nextInt(4) == 0
                ? Entry.of("mount-package", OFFICE + ".audit")
                : Entry.of("mount", OFFICE + pick(random, ".Reports", ".Staff", ".audit.Audit"));
    }

    private static Entry when(Random random) {
        return Entry.of("when", pick(random, "/admin/**", "/admin/**", "/reports/**", "/home"));
    }

    private static Entry marked(Entry entry, Random random) {
        return random.nextInt(6) == 0
                ? entry.with("without-auth", "true")
                : entry.with("auth", random.nextInt(3) == 0 ? "" : check(random));
    }

    private static Entry unmarked(Entry entry, Random random) {
        return entry.with("auth", random.nextInt(3) == 0 ? check(random) : "")
                .with("middleware", pick(random, "", "log"));
    }

    private static String check(Random random) {
        return pick(random, "true", ADMIN);
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String yaml() {
        return "beacon: {globals: %s, routes: %s}".formatted(globals, routes).replace("globals: {}, ", "");
    }

    String profileYaml() {
        return profileRoutes.isEmpty() ? "" : "beacon: {routes: %s}".formatted(profileRoutes);
    }

    @Override
    public String toString() {
        return ("URL rules " + chain + "; " + yaml() + (profileRoutes.isEmpty() ? "" : "; profile " + profileYaml()))
                .replace(OFFICE, "office");
    }
}
