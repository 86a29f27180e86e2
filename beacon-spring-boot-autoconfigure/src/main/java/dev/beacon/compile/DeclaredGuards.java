package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.compile.middleware.ChainResolver;
import dev.beacon.compile.middleware.MiddlewareCatalog;
import dev.beacon.declare.Declaration;
import dev.beacon.declare.Declaration.Controller.ControllerKind;
import dev.beacon.declare.Recording;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.handler.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The guards of declarations that are never compiled, such as a list that a profile replaces. Their classes and beans
 * may be absent, so this reads the declarations alone, and reports none of their mistakes.
 */
public final class DeclaredGuards {

    /**
     * A guard that would not hold.
     *
     * @param subject what it guards, such as {@code the mount of 'Reports'}
     * @param guard the guard, such as {@code the check 'isAuthenticated()'}
     */
    public record Loss(Source source, String subject, String guard) {}

    private enum EntryType {
        /** It is served only as long as it is declared. */
        ROUTE,
        /** Spring serves its class if the declaration goes. */
        MOUNT,
        /**
         * A rule that guards routes which are declared elsewhere.
         */
        WHEN,
        GLOBALS
    }

    /**
     * What a declaration gets from its scopes.
     *
     * @param place their domains and paths, joined
     * @param labelled whether it has a name or an attribute, by which a security matcher may refer to it
     */
    private record Inherited(String place, String controller, Chain chain, boolean secure, boolean labelled) {

        static Inherited only(Chain chain) {
            return new Inherited("", "", chain, false, false);
        }
    }

    /**
     * One declaration with all that it inherits.
     *
     * @param identities its subject and its handler, by either of which it is recognised in other declarations
     */
    private record Entry(
            EntryType type, Source source, List<String> identities, Inherited scope, Map<String, Chain> actions) {

        String subject() {
            return identities.get(0);
        }

        Chain chainOf(String action) {
            return actions.getOrDefault(action, scope.chain());
        }
    }

    private final ChainResolver resolver = MiddlewareCatalog.withoutContext().newResolver();
    private final List<Entry> entries = new ArrayList<>();

    public DeclaredGuards(Recording... recordings) {
        Mistakes ignored = new Mistakes();
        Definitions definitions = new Definitions(
                Stream.of(recordings)
                        .flatMap(recording -> recording.definitions().stream())
                        .toList(),
                ignored);
        for (var named : definitions.all(Declaration.NamedMiddleware.class)) {
            ignored.check(named.source(), () -> resolver.define(named.name(), named.middleware(), mistake -> {}));
        }
        Inherited top = Inherited.only(Chain.EMPTY);
        Source last = null;
        for (var globals : definitions.all(Declaration.Globals.class)) {
            top = inside(top, "", globals.options());
            last = globals.source();
        }
        if (last != null) {
            add(EntryType.GLOBALS, last, top, "every route");
        }
        for (Recording recording : recordings) {
            readAll(recording.declarations(), top);
        }
    }

    /** The checks that {@code successor} lacks, where it does not say {@code withoutAuth} in their place. */
    public List<Loss> lostIn(DeclaredGuards successor) {
        Map<String, List<Entry>> before = byIdentity();
        Map<String, List<Entry>> after = successor.byIdentity();
        List<Loss> losses = new ArrayList<>();
        for (Entry entry : entries) {
            List<Entry> same = after.getOrDefault(entry.subject(), List.of());
            if (same.stream().anyMatch(next -> firstLost(entry, next) == null)) {
                continue;
            }
            if (entry.type() == EntryType.MOUNT && same.isEmpty()) {
                addLossOfAll(entry, losses);
                continue;
            }
            // A route that is gone needs no check, unless its handler is now served at another path.
            Stream<Entry> heirs = entry.type() != EntryType.ROUTE && same.isEmpty()
                    ? Stream.of(unguarded(entry))
                    : entry.identities().stream()
                            .flatMap(identity -> after.getOrDefault(identity, List.of()).stream())
                            .filter(next ->
                                    next.subject().equals(entry.subject()) || !before.containsKey(next.subject()));
            heirs.map(next -> firstLost(entry, next))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(check -> losses.add(new Loss(entry.source(), entry.subject(), describe(check))));
        }
        return losses;
    }

    /**
     * The guards that the mounted controllers would lose if Beacon were off, and Spring served them at their own URLs.
     */
    public List<Loss> lostWithoutBeacon() {
        boolean mounts = firstMount().isPresent();
        List<Loss> losses = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.type() == EntryType.MOUNT || (mounts && entry.type() == EntryType.WHEN)) {
                addLossOfAll(entry, losses);
            }
        }
        return losses;
    }

    /** Where the first mount is declared, if there is one. */
    public Optional<Source> firstMount() {
        return entries.stream()
                .filter(entry -> entry.type() == EntryType.MOUNT)
                .map(Entry::source)
                .findFirst();
    }

    private static void addLossOfAll(Entry entry, List<Loss> losses) {
        String guard = guardOf(entry);
        if (guard != null) {
            losses.add(new Loss(entry.source(), entry.subject(), guard));
        }
    }

    private static @Nullable String guardOf(Entry entry) {
        Inherited scope = entry.scope();
        Check check = firstLost(entry, unguarded(entry));
        if (check != null) {
            return describe(check);
        }
        // An interceptor of the application's own may refuse callers, too.
        String middleware = Stream.concat(Stream.of(scope.chain()), entry.actions().values().stream())
                .flatMap(chain -> chain.middleware().stream())
                .filter(name -> !name.equals("log"))
                .findFirst()
                .orElse(null);
        if (middleware != null) {
            return "the middleware " + Texts.quote(middleware);
        }
        if (entry.type() != EntryType.MOUNT) {
            return null;
        }
        if (!scope.place().isEmpty() && !scope.chain().isPublic()) {
            return "any URL rule for " + Texts.quote(scope.place());
        }
        if (scope.labelled() && !scope.chain().isPublic()) {
            return "any rule for the name or attributes";
        }
        return scope.secure() ? "its limit to HTTPS" : null;
    }

    private static String describe(Check check) {
        return "the check " + Texts.quote(check.description());
    }

    private static Entry unguarded(Entry entry) {
        return new Entry(entry.type(), entry.source(), entry.identities(), Inherited.only(Chain.EMPTY), Map.of());
    }

    private static @Nullable Check firstLost(Entry entry, Entry next) {
        // The empty name stands for the actions that have no options of their own.
        return Stream.of(List.of(""), entry.actions().keySet(), next.actions().keySet())
                .flatMap(actions -> actions.stream())
                .flatMap(action -> lost(entry.chainOf(action), next.chainOf(action)))
                .findFirst()
                .orElse(null);
    }

    private static Stream<Check> lost(Chain chain, Chain next) {
        return next.publicMarks() > chain.publicMarks()
                ? Stream.empty()
                : chain.checks().stream().filter(check -> next.checks().stream().noneMatch(own -> implies(own, check)));
    }

    /** Whoever has a role is signed in, so a profile may narrow {@code auth: true} to a role. */
    private static boolean implies(Check check, Check other) {
        return check.key().equals(other.key())
                || (other.key().equals("isAuthenticated()")
                        && check.key().toString().matches("has(Any)?(Role|Authority)\\([^()]*\\)"));
    }

    private Map<String, List<Entry>> byIdentity() {
        Map<String, List<Entry>> index = new HashMap<>();
        entries.forEach(entry -> entry.identities()
                .forEach(identity -> index.computeIfAbsent(identity, unused -> new ArrayList<>())
                        .add(entry)));
        return index;
    }

    private void readAll(List<Declaration> declarations, Inherited scope) {
        declarations.forEach(declaration -> read(declaration, scope));
    }

    private void read(Declaration declaration, Inherited outer) {
        Source source = declaration.source();
        if (declaration instanceof Declaration.Group group) {
            readAll(group.children(), inside(outer, group.text(), group.options()));
        } else if (declaration instanceof Declaration.Single route) {
            Inherited scope = inside(outer, route.path(), route.options());
            String subject = String.join(",", route.methods()) + " " + scope.place();
            add(EntryType.ROUTE, source, scope, subject, handler(route.target(), scope));
        } else if (declaration instanceof Declaration.Otherwise fallback) {
            Inherited scope = inside(outer, "", fallback.options());
            add(
                    EntryType.ROUTE,
                    source,
                    scope,
                    "the fallback of " + scope.place() + "/",
                    handler(fallback.target(), scope));
        } else if (declaration instanceof Declaration.Copy variant) {
            String subject = "the variant %s of %s".formatted(variant.suffix(), Texts.quote(variant.original()));
            add(EntryType.ROUTE, source, inside(outer, "", variant.options()), subject);
        } else if (declaration instanceof Declaration.Controller controller) {
            readController(controller, inside(outer, controller.path(), controller.options()));
        } else if (declaration instanceof Declaration.MountedPackage mounted) {
            add(EntryType.MOUNT, source, outer, "the mount of " + Texts.quote(mounted.name()));
        } else if (declaration instanceof Declaration.WhenRule when) {
            Chain chain = derive(Chain.EMPTY, new Options().with(Option.MIDDLEWARE, when.middleware()));
            String subject = "the 'when' for " + (String.join(",", when.methods()) + " ").stripLeading() + outer.place()
                    + when.path();
            add(EntryType.WHEN, source, Inherited.only(chain), subject);
        }
    }

    private void readController(Declaration.Controller controller, Inherited scope) {
        Options options = controller.options();
        Map<String, Chain> actions = new HashMap<>();
        controller.actions().forEach((name, own) -> actions.put(name, derive(scope.chain(), own.options())));
        String type = Texts.quote(nameOf(controller.type()));
        if (controller.kind() == ControllerKind.MOUNT) {
            String subject =
                    "the mount of " + type + selection(options, Option.ONLY) + selection(options, Option.EXCEPT);
            entries.add(new Entry(EntryType.MOUNT, controller.source(), List.of(subject), scope, actions));
        } else {
            List<String> identities = List.of(type + " at " + scope.place(), type);
            entries.add(new Entry(EntryType.ROUTE, controller.source(), identities, scope, actions));
        }
        readAll(controller.collection(), scope);
        readAll(controller.member(), inside(scope, "/:" + controller.parameterName(), Options.NONE));
    }

    private static String selection(Options options, Option<List<String>> option) {
        List<String> actions = options.list(option);
        return actions.isEmpty() ? "" : " " + option.key() + " " + Texts.quoteAll(actions);
    }

    private static String handler(Target target, Inherited scope) {
        return target instanceof Target.Named named && !named.reference().contains("::")
                ? new Target.Named(scope.controller() + "::" + named.reference()).toString()
                : target.toString();
    }

    private static String nameOf(Object type) {
        return type instanceof Class<?> known ? known.getName() : type.toString();
    }

    private void add(EntryType type, Source source, Inherited scope, String... identities) {
        entries.add(new Entry(type, source, List.of(identities), scope, Map.of()));
    }

    private Inherited inside(Inherited outer, String place, Options options) {
        return new Inherited(
                outer.place() + place,
                nameOf(Objects.requireNonNullElse(options.get(Option.CONTROLLER), outer.controller())),
                derive(outer.chain(), options),
                Objects.requireNonNullElse(options.get(Option.SECURE), outer.secure()),
                outer.labelled() || options.get(Option.NAME) != null || options.get(Option.ATTRIBUTES) != null);
    }

    private Chain derive(Chain inherited, Options options) {
        if (!options.changesChain()) {
            return inherited;
        }
        Chain chain = resolver.derive(inherited, Chains.declaredBy(options, "", null), mistake -> {});
        if (chain == null) {
            // What cannot be read, such as a check whose placeholder is not set here, may well be a guard.
            Options unreadable = new Options().with(Option.AUTH, List.of("denyAll"));
            chain = resolver.derive(inherited, Chains.declaredBy(unreadable, "", null), mistake -> {});
        }
        return Objects.requireNonNull(chain);
    }
}
