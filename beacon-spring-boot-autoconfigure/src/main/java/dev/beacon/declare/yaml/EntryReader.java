package dev.beacon.declare.yaml;

import dev.beacon.ControllerSpec;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.Option.Holder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Profiles;

/** Reads lists of entries into the DSL calls that declare them. An entry with a mistake declares nothing. */
final class EntryReader {

    private static final int MOST_ROUTES = 200_000;

    /** How many routes a resource counts for towards the limit on routes. Other entries count as one. */
    private static final Map<Key, Integer> RESOURCE_SIZES =
            Map.of(Key.RESOURCE, 7, Key.API_RESOURCE, 5, Key.SINGLETON, 6);

    /** The methods of {@link RouterDsl#on}. */
    private static final List<String> ON = List.of("GET", "POST", "PUT", "DELETE");

    private static final Pattern WORDS_SIDE_BY_SIDE = Pattern.compile("[^\\s()&|!]\\s++[^()&|!]");

    private final Values values;
    private final OptionReader options;
    private final Mistakes mistakes;
    private int routeCount;

    EntryReader(Values values, OptionReader options) {
        this.values = values;
        this.options = options;
        this.mistakes = values.mistakes();
    }

    boolean hasTooManyRoutes() {
        return routeCount > MOST_ROUTES;
    }

    /** Entries of another profile have their keys checked, but not their values, whose placeholders may be unset. */
    List<Routes> read(Field routes, boolean active) {
        List<Routes> declarations = new ArrayList<>();
        for (Field item : items(routes)) {
            if (mistakes.isFull() || hasTooManyRoutes()) {
                break;
            }
            mistakes.check(item.source(), () -> entry(item, active).ifPresent(declarations::add));
        }
        return declarations;
    }

    private List<Field> items(Field routes) {
        if (routes.value() instanceof Fields map && !map.fields().isEmpty()) {
            throw routes.mistake("takes a list, not a map.", "Start each entry with '- '.");
        }
        return routes.value().isNothing() ? List.of() : values.items(routes);
    }

    private Optional<Routes> entry(Field item, boolean inActiveScope) {
        if (item.value() instanceof Text || item.value() instanceof Items) {
            throw new Mistake(
                    item.source(),
                    "An entry of " + Texts.quote(item.name()) + " is a map, not "
                            + (item.value() instanceof Text text ? Texts.quote(text.value()) : "a list") + ".",
                    "Write it as '- get: /path', with a space after the colon, and 'to: Controller::method' below.");
        }
        int before = mistakes.count();
        YamlEntry entry = YamlEntry.of(item, values);
        if (entry == null) {
            return Optional.empty();
        }
        boolean active = inActiveScope && isInProfile(entry);
        if (entry.kind() == EntryKind.SCOPE) {
            return scope(entry, active, mistakes.count() == before);
        }
        // Asked before the nested entries are read: a mistake in one of them does not drop the resource.
        boolean keysFit = mistakes.count() == before;
        Routes member = nested(entry, Key.MEMBER, active);
        Routes collection = nested(entry, Key.COLLECTION, active);
        if (!active) {
            return Optional.empty();
        }
        before = mistakes.count();
        count(entry);
        List<Key> targets = entry.kind().targets();
        if (!targets.isEmpty() && targets.stream().noneMatch(entry::has)) {
            return Optional.empty();
        }
        Routes declaration = declaration(entry, member, collection);
        return keysFit && mistakes.count() == before ? Optional.of(declaration) : Optional.empty();
    }

    private Routes nested(YamlEntry entry, Key key, boolean active) {
        if (entry.has(key) && entry.get(key).value().isNothing()) {
            throw entry.get(key).mistake("has no value.", "Indent its entries below it, or remove it.");
        }
        return all(entry.has(key) ? read(entry.get(key), active) : List.of());
    }

    private boolean isInProfile(YamlEntry entry) {
        if (!entry.has(Key.PROFILE)) {
            return true;
        }
        Field field = entry.get(Key.PROFILE);
        List<String> expressions = values.someWords(field);
        for (String expression : expressions) {
            if (WORDS_SIDE_BY_SIDE.matcher(expression).find()) {
                throw field.mistake(
                        "cannot be " + Texts.quote(expression) + ": Spring would take the words for one name.",
                        "Join names with '&' or '|', and negate one with '!', as in \"prod & !eu\".");
            }
        }
        try {
            return values.environment().acceptsProfiles(Profiles.of(expressions.toArray(String[]::new)));
        } catch (IllegalArgumentException ex) {
            throw new Mistake(
                    field.source(), ex.getMessage() + ".", "Write a profile's name, or an expression such as '!prod'.");
        }
    }

    private void count(YamlEntry entry) {
        routeCount += RESOURCE_SIZES.getOrDefault(entry.key(), 1);
        if (hasTooManyRoutes()) {
            throw new Mistake(
                    entry.source(),
                    String.format(Locale.ROOT, "There are more than %,d routes.", MOST_ROUTES),
                    "Let one route with a parameter stand for many, and look its value up in the handler.");
        }
    }

    private Routes declaration(YamlEntry entry, Routes member, Routes collection) {
        Source source = entry.source();
        Map<Key, Field> fields = entry.fields();
        return switch (entry.kind()) {
            case RESOURCE, SINGLETON, CONTROLLER, MOUNT -> {
                Function<RouterDsl, ControllerSpec> controller = controller(entry);
                yield at(
                        source,
                        options.read(fields, Holder.CLASS),
                        router ->
                                controller.apply(router).collection(collection).member(member));
            }
            case MOUNT_PACKAGE ->
                at(source, options.read(fields, Holder.SCOPE), withText(entry, RouterDsl::mountPackage));
            case OTHERWISE -> at(source, options.read(fields, Holder.FALLBACK), fallback(entry));
            case SPA -> at(source, options.read(fields, Holder.ROUTE), spa(entry));
            case VARIANT -> at(source, options.read(fields, Holder.ROUTE), variant(entry));
            case WHEN -> at(source, none -> {}, when(entry));
            case REMOVE -> at(source, none -> {}, withText(entry, RouterDsl::remove));
            default -> at(source, options.read(fields, Holder.ROUTE), route(entry));
        };
    }

    private static Routes at(Source source, Consumer<RouterDsl> options, UnaryOperator<RouterDsl> declaration) {
        return router -> options.accept(declaration.apply(router.at(source)));
    }

    private UnaryOperator<RouterDsl> route(YamlEntry entry) {
        String path = values.textOrEmpty(entry.get(entry.key()));
        List<String> methods = methods(entry);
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

    private UnaryOperator<RouterDsl> spa(YamlEntry entry) {
        String path = values.textOrEmpty(entry.get(Key.SPA));
        if (Values.isFlag(path)) {
            throw entry.get(Key.SPA).cannotBe(path, "Give the application's path, as in 'spa: /'.");
        }
        String page = text(entry, Key.PAGE);
        return router -> router.spa(path, page);
    }

    private List<String> methods(YamlEntry entry) {
        if (entry.key() == Key.PATH) {
            return entry.has(Key.METHODS) ? values.someWords(entry.get(Key.METHODS)) : ON;
        }
        return List.of(entry.key().method());
    }

    private int status(Field field) {
        String text = values.resolved(field).strip();
        if (!text.matches("[0-9]{3}")) {
            throw field.cannotBe(text, "Write 301, 302, 303, 307 or 308.");
        }
        return Integer.parseInt(text);
    }

    private Function<RouterDsl, ControllerSpec> controller(YamlEntry entry) {
        if (entry.kind() == EntryKind.MOUNT) {
            String type = text(entry, Key.MOUNT);
            return router -> router.mount(type);
        }
        String path = values.textOrEmpty(entry.get(entry.key()));
        String type = text(entry, Key.TO);
        String parameter = entry.has(Key.PARAM) ? text(entry, Key.PARAM) : "id";
        return switch (entry.key().toString()) {
            case "singleton" -> router -> router.singleton(path, type);
            case "actions" -> router -> router.actions(path, type);
            case "controller" -> router -> router.controller(path, type);
            case "api-resource" -> router -> router.apiResource(path, type, parameter);
            default -> router -> router.resource(path, type, parameter);
        };
    }

    /** A call whose one argument is the value of the declaring key. */
    private UnaryOperator<RouterDsl> withText(YamlEntry entry, BiFunction<RouterDsl, String, RouterDsl> call) {
        String text = text(entry, entry.key());
        return router -> call.apply(router, text);
    }

    private UnaryOperator<RouterDsl> variant(YamlEntry entry) {
        String name = text(entry, Key.VARIANT);
        String suffix = text(entry, Key.SUFFIX);
        return router -> router.variant(name, suffix);
    }

    private UnaryOperator<RouterDsl> fallback(YamlEntry entry) {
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
        String remedy = "Write one of " + String.join(", ", names) + ".";
        throw field.cannotBe(text, Suggestions.didYouMean(text, names, remedy));
    }

    private UnaryOperator<RouterDsl> when(YamlEntry entry) {
        String path = text(entry, Key.WHEN);
        List<String> middleware = MiddlewareReader.read(entry.get(Key.MIDDLEWARE), values);
        if (middleware.isEmpty()) {
            throw entry.get(Key.MIDDLEWARE).mistake("is empty.", "Name a middleware, or remove the entry.");
        }
        List<String> methods = entry.has(Key.METHODS) ? values.someWords(entry.get(Key.METHODS)) : List.of();
        return router -> router.when(path, middleware, methods.toArray(String[]::new));
    }

    private Optional<Routes> scope(YamlEntry entry, boolean active, boolean keysFit) {
        Field routes = entry.get(Key.ROUTES);
        int before = mistakes.count();
        Consumer<RouterDsl> scopeOptions = active ? options.read(entry.fields(), Holder.SCOPE) : scope -> {};
        boolean sound = keysFit && mistakes.count() == before;
        List<Routes> inside = read(routes, active);
        // Skip a scope whose entries were all dropped by profiles or mistakes. A scope that was written empty goes to
        // the compiler, which checks it.
        if (!active || !sound || (inside.isEmpty() && !items(routes).isEmpty())) {
            return Optional.empty();
        }
        List<Key> keys = EntryKind.SCOPES.stream().filter(entry::has).toList();
        return Optional.of(at(entry.source(), scopeOptions, nest(entry, keys, all(inside))));
    }

    /** Opens one scope for each key. Each scope is nested in the previous one. */
    private UnaryOperator<RouterDsl> nest(YamlEntry entry, List<Key> keys, Routes innermost) {
        if (keys.isEmpty()) {
            return router -> router.group(innermost);
        }
        Routes body = keys.size() == 1
                ? innermost
                : at(entry.source(), scope -> {}, nest(entry, keys.subList(1, keys.size()), innermost));
        String text = values.textOrEmpty(entry.get(keys.get(0)));
        return switch (keys.get(0).toString()) {
            case "domain" -> router -> router.domain(text, body);
            case "prefix" -> router -> router.prefix(text, body);
            case "suffix" -> router -> router.suffix(text, body);
            default -> router -> router.group(text, body);
        };
    }

    static Routes all(List<Routes> declarations) {
        return router -> declarations.forEach(declaration -> declaration.define(router));
    }

    private String text(YamlEntry entry, Key key) {
        return values.text(entry.get(key));
    }
}
