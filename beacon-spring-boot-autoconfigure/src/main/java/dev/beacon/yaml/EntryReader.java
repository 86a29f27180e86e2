package dev.beacon.yaml;

import dev.beacon.ControllerSpec;
import dev.beacon.FallbackSpec;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.ScopeSpec;
import dev.beacon.Source;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.yaml.Node.Field;
import dev.beacon.yaml.Node.Fields;
import dev.beacon.yaml.Node.Items;
import dev.beacon.yaml.Node.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.core.env.Profiles;

/** Reads lists of entries into the DSL calls that declare them. An entry with a mistake declares nothing. */
final class EntryReader {

    /** The methods of {@link RouterDsl#on}. */
    private static final List<String> ON = List.of("GET", "POST", "PUT", "DELETE");

    private static final Pattern WORDS_SIDE_BY_SIDE = Pattern.compile("[^\\s()&|!]\\s++[^()&|!]");

    private final Environment environment;
    private final Values values;
    private final OptionReader options;
    private final Mistakes mistakes;
    private int routeCount;

    EntryReader(Environment environment, Values values, OptionReader options, Mistakes mistakes) {
        this.environment = environment;
        this.values = values;
        this.options = options;
        this.mistakes = mistakes;
    }

    List<Routes> read(Field routes) {
        return read(routes, true);
    }

    boolean hasTooManyRoutes() {
        return routeCount > Limits.ROUTES;
    }

    /** Entries of another profile have their keys checked, but not their values, whose placeholders may be unset. */
    private List<Routes> read(Field routes, boolean active) {
        List<Routes> declarations = new ArrayList<>();
        for (Field item : items(routes)) {
            if (mistakes.isFull() || hasTooManyRoutes()) {
                break;
            }
            mistakes.attempt(() -> entry(item, active).ifPresent(declarations::add));
        }
        return declarations;
    }

    private List<Field> items(Field routes) {
        if (routes.value() instanceof Fields map && !map.fields().isEmpty()) {
            throw Values.refusal(routes, "takes a list, not a map.", "Start each entry with '- '.");
        }
        return Values.isNothing(routes.value()) ? List.of() : values.items(routes);
    }

    private Optional<Routes> entry(Field item, boolean inActiveScope) {
        if (item.value() instanceof Text || item.value() instanceof Items) {
            throw Mistakes.refusal(
                    item.source(),
                    "An entry of 'routes' is a map, not "
                            + (item.value() instanceof Text text ? Texts.quote(text.value()) : "a list") + ".",
                    "Write it as '- get: /path', with a space after the colon, and 'to: Controller::method' below.");
        }
        int before = mistakes.count();
        Entry entry = Entry.of(item, values, mistakes);
        if (entry == null) {
            return Optional.empty();
        }
        boolean active = inActiveScope && isInProfile(entry);
        if (entry.kind() == Kind.SCOPE) {
            return scope(entry, active, mistakes.count() == before);
        }
        if (!active) {
            return Optional.empty();
        }
        count(entry);
        Optional<Routes> declaration = declaration(entry);
        return mistakes.count() == before ? declaration.map(routes -> at(entry, routes)) : Optional.empty();
    }

    private static Routes at(Entry entry, Routes declaration) {
        Source source = entry.source();
        return router -> declaration.define(router.at(source));
    }

    private boolean isInProfile(Entry entry) {
        if (!entry.has(Key.PROFILE)) {
            return true;
        }
        Field field = entry.get(Key.PROFILE);
        String[] expressions = values.someWords(field);
        for (String expression : expressions) {
            if (WORDS_SIDE_BY_SIDE.matcher(expression).find()) {
                throw Values.refusal(
                        field,
                        "cannot be " + Texts.quote(expression) + ": Spring would take the words for one name.",
                        "Join names with '&' or '|', and negate one with '!', as in \"prod & !eu\".");
            }
        }
        try {
            return environment.acceptsProfiles(Profiles.of(expressions));
        } catch (IllegalArgumentException ex) {
            throw Mistakes.refusal(
                    field.source(), ex.getMessage() + ".", "Write a profile's name, or an expression such as '!prod'.");
        }
    }

    private void count(Entry entry) {
        routeCount += switch (entry.key()) {
            case RESOURCE -> 7;
            case API_RESOURCE -> 5;
            default -> 1;
        };
        if (hasTooManyRoutes()) {
            throw Mistakes.refusal(
                    entry.source(),
                    "There are more than " + Limits.format(Limits.ROUTES) + " routes.",
                    "Let one route with a parameter stand for many, and look its value up in the handler.");
        }
    }

    private Optional<Routes> declaration(Entry entry) {
        List<Key> targets = entry.kind().targets();
        if (!targets.isEmpty() && targets.stream().noneMatch(entry::has)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (entry.kind()) {
                    case RESOURCE, CONTROLLER, MOUNT -> with(options.ofController(entry.fields()), controller(entry));
                    case OTHERWISE -> with(options.ofFallback(entry.fields()), fallback(entry));
                    case VARIANT -> with(options.ofRoute(entry.fields()), variant(entry));
                    case WHEN -> when(entry);
                    case REMOVE -> remove(entry);
                    default -> with(options.ofRoute(withoutMethods(entry)), route(entry));
                });
    }

    private static <S> Routes with(Consumer<S> options, Function<RouterDsl, S> declaration) {
        return router -> options.accept(declaration.apply(router));
    }

    /** A route's methods are part of its declaration, not an option. */
    private static Map<Key, Field> withoutMethods(Entry entry) {
        if (!entry.has(Key.METHODS)) {
            return entry.fields();
        }
        Map<Key, Field> fields = new TreeMap<>(entry.fields());
        fields.remove(Key.METHODS);
        return fields;
    }

    private Function<RouterDsl, RouteSpec> route(Entry entry) {
        String path = values.textOrEmpty(entry.get(entry.key()));
        List<String> methods = switch (entry.key()) {
            case ANY -> List.of("*");
            case PATH -> entry.has(Key.METHODS) ? List.of(values.someWords(entry.get(Key.METHODS))) : ON;
            default -> List.of(entry.key().name());
        };
        if (entry.has(Key.TO)) {
            String handler = text(entry, Key.TO);
            return router -> router.match(methods, path, handler);
        }
        if (entry.has(Key.VIEW)) {
            String view = text(entry, Key.VIEW);
            return router -> router.view(path, view).withMethods(methods.toArray(String[]::new));
        }
        String target = text(entry, Key.REDIRECT);
        int status = entry.has(Key.STATUS) ? status(entry.get(Key.STATUS)) : 302;
        return router -> router.redirect(path, target, status).withMethods(methods.toArray(String[]::new));
    }

    private int status(Field field) {
        String text = values.resolved(field).strip();
        if (!text.matches("[0-9]{3}")) {
            throw Values.refusal(field, "cannot be " + Texts.quote(text) + ".", "Write 301, 302, 303, 307 or 308.");
        }
        return Integer.parseInt(text);
    }

    private Function<RouterDsl, ControllerSpec> controller(Entry entry) {
        if (entry.kind() == Kind.MOUNT) {
            String type = text(entry, Key.MOUNT);
            return router -> router.mount(type);
        }
        String path = values.textOrEmpty(entry.get(entry.key()));
        String type = text(entry, Key.TO);
        String parameter = entry.has(Key.PARAM) ? text(entry, Key.PARAM) : "id";
        return switch (entry.key()) {
            case RESOURCE -> router -> router.resource(path, type, parameter);
            case API_RESOURCE -> router -> router.apiResource(path, type, parameter);
            case ACTIONS -> router -> router.actions(path, type);
            default -> router -> router.controller(path, type);
        };
    }

    private Function<RouterDsl, RouteSpec> variant(Entry entry) {
        String name = text(entry, Key.VARIANT);
        String suffix = text(entry, Key.SUFFIX);
        return router -> router.variant(name, suffix);
    }

    private Function<RouterDsl, FallbackSpec> fallback(Entry entry) {
        String handler = text(entry, Key.OTHERWISE);
        if (!entry.has(Key.ERROR)) {
            return router -> router.otherwise(handler);
        }
        RouterError error = error(entry.get(Key.ERROR));
        return router -> router.otherwise(error, handler);
    }

    private RouterError error(Field field) {
        String text = values.resolved(field);
        for (RouterError error : RouterError.values()) {
            if (Key.uniform(error.name()).equals(Key.uniform(text))) {
                return error;
            }
        }
        List<String> names = Stream.of(RouterError.values()).map(Enum::name).toList();
        throw Values.refusal(
                field,
                "cannot be " + Texts.quote(text) + ".",
                Suggestions.didYouMean(text, names, "Write one of " + String.join(", ", names) + "."));
    }

    private Routes when(Entry entry) {
        String path = text(entry, Key.WHEN);
        List<String> middleware = options.middleware(entry.get(Key.MIDDLEWARE));
        if (middleware.isEmpty()) {
            throw Values.refusal(entry.get(Key.MIDDLEWARE), "is empty.", "Name a middleware, or remove the entry.");
        }
        String[] methods = entry.has(Key.METHODS) ? values.someWords(entry.get(Key.METHODS)) : new String[0];
        return router -> router.when(path, middleware, methods);
    }

    private Routes remove(Entry entry) {
        String name = text(entry, Key.REMOVE);
        return router -> router.remove(name);
    }

    private Optional<Routes> scope(Entry entry, boolean active, boolean keysFit) {
        Field routes = entry.get(Key.ROUTES);
        int before = mistakes.count();
        Consumer<ScopeSpec> scopeOptions = active ? options.ofScope(entry.fields()) : scope -> {};
        boolean sound = keysFit && mistakes.count() == before;
        List<Routes> inside = read(routes, active);
        // The compiler judges a scope that was written empty. One that profiles or mistakes emptied is left out.
        if (!active || !sound || (inside.isEmpty() && !items(routes).isEmpty())) {
            return Optional.empty();
        }
        List<Key> keys = Kind.SCOPES.stream().filter(entry::has).toList();
        return Optional.of(at(entry, with(scopeOptions, nest(entry, keys, all(inside)))));
    }

    /** Opens a scope for each of the keys, each within the one before. */
    private Function<RouterDsl, ScopeSpec> nest(Entry entry, List<Key> keys, Routes innermost) {
        if (keys.isEmpty()) {
            return router -> router.group(innermost);
        }
        Routes body = keys.size() == 1
                ? innermost
                : at(entry, with(scope -> {}, nest(entry, keys.subList(1, keys.size()), innermost)));
        String text = values.textOrEmpty(entry.get(keys.get(0)));
        return switch (keys.get(0)) {
            case DOMAIN -> router -> router.domain(text, body);
            case PREFIX -> router -> router.prefix(text, body);
            case SUFFIX -> router -> router.suffix(text, body);
            default -> router -> router.group(text, body);
        };
    }

    static Routes all(List<Routes> declarations) {
        return router -> declarations.forEach(declaration -> declaration.define(router));
    }

    private String text(Entry entry, Key key) {
        return values.text(entry.get(key));
    }
}
