package dev.beacon.compile;

import dev.beacon.compile.bean.HandlerBeans;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.declare.Declaration;
import dev.beacon.path.PathText;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.Target;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.StringUtils;

/** The paths, HTTP methods and names that {@code resource}, {@code controller} and {@code actions} give a class's methods. */
record Conventions(HandlerResolver handlers, MountReader mounts, Declaration.Controller declaration, HandlerType type) {

    /**
     * One route that a class could give.
     *
     * @param action what {@code only}, {@code except} and {@code action} call it
     * @param target looks the handler up, which is done only for the actions that are kept
     */
    record ActionRoute(
            String action, @Nullable String name, List<String> methods, String path, Supplier<Target> target) {

        /** A mounted method. {@code all} are those of its class. */
        static ActionRoute of(MountedHandler mounted, List<MountedHandler> all) {
            return new ActionRoute(
                    KotlinFunctions.nameOf(mounted.method()),
                    mounted.nameAmong(all),
                    mounted.httpMethods().asDeclared(),
                    mounted.path().text(),
                    () -> new Target.Action(mounted));
        }

        FlatRoute in(Scope own, @Nullable String routeName) {
            return FlatRoute.of(
                    own, own.qualify(routeName), methods, own.address().of(path), target.get());
        }
    }

    private record ResourceAction(String name, List<String> methods, boolean onItem, String path) {}

    private static final List<ResourceAction> RESOURCE_ACTIONS = List.of(
            new ResourceAction("index", List.of("GET"), false, ""),
            new ResourceAction("create", List.of("GET"), false, "/create"),
            new ResourceAction("store", List.of("POST"), false, ""),
            new ResourceAction("show", List.of("GET"), true, ""),
            new ResourceAction("edit", List.of("GET"), true, "/edit"),
            new ResourceAction("update", List.of("PUT", "PATCH"), true, ""),
            new ResourceAction("destroy", List.of("DELETE"), true, ""));

    private static final Set<String> VERBS = Set.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");
    private static final Pattern ACTION_METHOD = Pattern.compile("action(\\p{Lu}.*)");
    private static final Pattern WORD_START =
            Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private static final Pattern OPTIONAL_PART = Pattern.compile("\\([^()]*\\)");
    private static final Pattern LITERAL_SEGMENT = Pattern.compile("[^:{}*()\\\\]+");

    List<ActionRoute> candidates() {
        return switch (declaration.kind()) {
            case RESOURCE -> resource(Set.of());
            case SINGLETON -> singleton();
            case API_RESOURCE -> resource(Set.of("create", "edit"));
            case CONTROLLER -> byMethodName(Function.identity());
            case ACTIONS -> byMethodName(Conventions::afterAction);
            case MOUNT -> mounted();
        };
    }

    /** Whether a resource's action is about one item, as {@code show} is. */
    static boolean isOnItem(String action) {
        return RESOURCE_ACTIONS.stream()
                .anyMatch(known -> known.onItem() && known.name().equals(action));
    }

    /** The path of one item, below the resource's own. */
    String itemPath() {
        if (declaration.kind() == Declaration.Controller.ControllerKind.SINGLETON) {
            return "";
        }
        String parameter = declaration.parameterName();
        boolean isWord = !parameter.isEmpty() && parameter.codePoints().allMatch(Character::isUnicodeIdentifierPart);
        return isWord ? "/:" + parameter : "/{" + parameter + "}";
    }

    private List<ActionRoute> singleton() {
        Set<String> without = new HashSet<>(Set.of("create", "store"));
        Stream.of(type.type().getMethods()).forEach(method -> without.remove(KotlinFunctions.nameOf(method)));
        without.add("index");
        return resource(without);
    }

    private List<ActionRoute> resource(Set<String> without) {
        List<Method> methods = List.of(type.type().getMethods());
        List<ActionRoute> candidates = new ArrayList<>();
        for (ResourceAction action : RESOURCE_ACTIONS) {
            if (!without.contains(action.name())) {
                String path = (action.onItem() ? itemPath() : "") + action.path();
                candidates.add(
                        new ActionRoute(action.name(), null, action.methods(), path, () -> find(action, methods)));
            }
        }
        return candidates;
    }

    private Target find(ResourceAction action, List<Method> methods) {
        Target target = find(action.name(), methods);
        Method method = target instanceof Target.Action found ? found.method().method() : null;
        if (method == null || !action.methods().contains("GET") || !ActionMethods.writes(action.name(), method)) {
            return target;
        }
        // If the class also has store, then create shows the form. Its arguments may be a parent's id or initial
        // values.
        if (ActionMethods.mappedMethods(method).isEmpty()
                && methods.stream().anyMatch(other -> other.getName().equals("store"))) {
            return target;
        }
        throw new Mistake(
                "%s::%s seems to change data, but a resource runs it for GET, without a CSRF check."
                        .formatted(type.type().getSimpleName(), action.name()),
                "Name the method that saves a new item 'store'. If this one only shows a page, leave it out with"
                        + " except(...) and declare it with get(...).");
    }

    private List<ActionRoute> byMethodName(Function<String, @Nullable String> actionOf) {
        List<Method> methods = List.of(type.type().getDeclaredMethods());
        List<String> names = methods.stream()
                .filter(method -> ActionMethods.canServe(type.type(), method, handlers))
                .filter(method -> actionOf.apply(KotlinFunctions.nameOf(method)) != null)
                .filter(method -> declaration.options().list(Option.ONLY).contains(method.getName())
                        || !ActionMethods.isAccessor(type.type(), method))
                .map(KotlinFunctions::nameOf)
                .distinct()
                .sorted()
                .toList();
        List<ActionRoute> candidates = new ArrayList<>();
        for (String name : names) {
            String action = actionOf.apply(name);
            if (action != null) {
                List<String> words = List.of(WORD_START.split(action));
                List<String> httpMethods = httpMethods(words.get(0).toUpperCase(Locale.ROOT));
                if (methods.stream()
                        .anyMatch(method -> method.getName().equals(name) && ActionMethods.writes(action, method))) {
                    httpMethods = withoutReading(httpMethods);
                }
                String path = PathText.escape(String.join("-", words).toLowerCase(Locale.ROOT));
                if (action.equals("index")) {
                    candidates.add(new ActionRoute(action, null, httpMethods, "", () -> find(name, methods)));
                }
                candidates.add(new ActionRoute(action, null, httpMethods, "/" + path, () -> find(name, methods)));
            }
        }
        return candidates;
    }

    /** {@code contacts} for {@code actionContacts}, and {@code null} for a name of another form. */
    static @Nullable String afterAction(String methodName) {
        Matcher name = ACTION_METHOD.matcher(methodName);
        return name.matches() ? StringUtils.uncapitalizeAsProperty(name.group(1)) : null;
    }

    private List<String> httpMethods(String firstWord) {
        return VERBS.contains(firstWord)
                ? List.of(firstWord)
                : Objects.requireNonNullElse(declaration.options().get(Option.METHODS), List.of("GET", "POST"));
    }

    /**
     * Drops GET and the other reading methods. They have no CSRF check, so a link or an image could make the change.
     */
    private static List<String> withoutReading(List<String> httpMethods) {
        if (httpMethods.contains(MethodSet.WILDCARD)) {
            return List.of("POST", "PUT", "PATCH", "DELETE");
        }
        List<String> writing = httpMethods.stream()
                .filter(method -> !MethodSet.READING.contains(method.toUpperCase(Locale.ROOT)))
                .toList();
        return writing.isEmpty() ? List.of("POST") : writing;
    }

    private List<ActionRoute> mounted() {
        List<MountedHandler> all = mounts.read(type, null);
        return all.stream().map(mounted -> ActionRoute.of(mounted, all)).toList();
    }

    /** The name that an action gets unless it has its own, as in {@code photos.index}. */
    @Nullable
    String nameOf(ActionRoute candidate) {
        String prefix = namePrefix();
        return prefix.isEmpty() && !declaration.kind().isResource()
                ? candidate.name()
                : prefix + Objects.requireNonNullElse(candidate.name(), candidate.action());
    }

    /** What goes before the names of its routes, as in {@code photos.}. It may be empty. */
    String namePrefix() {
        String given = declaration.options().get(Option.NAME);
        String stem = declaration.kind().isResource() ? literalSegments(declaration.path()) : "";
        String prefix = given == null ? stem : given.endsWith(".") ? given + stem : given;
        return prefix.isEmpty() ? "" : StringUtils.trimTrailingCharacter(prefix, '.') + ".";
    }

    private static String literalSegments(String path) {
        String required = path;
        while (OPTIONAL_PART.matcher(required).find()) {
            required = OPTIONAL_PART.matcher(required).replaceAll("");
        }
        return Stream.of(required.split("/"))
                .filter(LITERAL_SEGMENT.asMatchPredicate())
                .collect(Collectors.joining("."));
    }

    private Target find(String name, List<Method> methods) {
        List<Method> servable = methods.stream()
                .filter(method -> KotlinFunctions.nameOf(method).equals(name))
                .map(BridgeMethodResolver::findBridgedMethod)
                .distinct()
                .filter(method -> ActionMethods.canServe(type.type(), method, handlers))
                .toList();
        List<Method> named = HandlerBeans.prefer(servable, method -> !KotlinFunctions.isGenerated(method));
        if (named.size() > 1) {
            throw new Mistake(
                    "%s has %d public methods named %s, and a route can call only one."
                            .formatted(type.type().getSimpleName(), named.size(), Texts.quote(name)),
                    "Rename the others or make them non-public, or leave the action out with except(...).");
        }
        return named.isEmpty() ? new Target.MissingAction() : new Target.Action(handlers.resolve(type, named.get(0)));
    }
}
