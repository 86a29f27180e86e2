package dev.beacon.inspect.export;

import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.declare.yaml.Key;
import dev.beacon.path.PathText;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistake;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.handler.MountedHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * Works out how to mount a method again. Naming it in {@code to} would not do: it would lose its mapping's conditions,
 * and Spring would serve it at its old URL, with no guard.
 */
final class Mounts {

    private final HandlerResolver handlers = HandlerResolver.withoutContext();
    private final MountReader reader = new MountReader(AnnotatedControllers.none(), handlers);
    private final Map<Class<?>, List<MountedHandler>> methodsByType = new HashMap<>();

    /** An empty entry, in the scopes that give exactly these routes when {@code first}'s method or package is mounted. */
    ExportedEntry scopesOf(List<CompiledRoute> routes, MountedHandler first) {
        Stream<MountedHandler> declared = first.packageName() != null
                ? routes.stream().map(route -> (MountedHandler) route.handler())
                : mappingsOf(first.type()).stream()
                        .filter(mounted ->
                                mounted.method().getName().equals(first.method().getName()));
        List<String> own = declared.map(mounted -> mounted.path().text()).toList();
        List<PathText> wanted =
                routes.stream().map(route -> route.pattern().path()).toList();
        String path = wanted.get(0).plain();
        for (int start = path.length(); start >= 0 && !own.isEmpty(); start--) {
            String before = path.substring(0, start);
            String head = PathText.ROOT.join(before).join(own.get(0)).plain();
            if (path.startsWith(head)) {
                String after = path.substring(head.length());
                if (own.stream()
                        .map(one -> PathText.ROOT.join(before).join(one).append(after))
                        .toList()
                        .equals(wanted)) {
                    ExportedEntry entry = new ExportedEntry();
                    entry.enclose(Key.DOMAIN, routes.get(0).getDomain());
                    entry.enclose(Key.GROUP, StringUtils.trimTrailingCharacter(before, '/'));
                    entry.enclose(Key.SUFFIX, after);
                    return entry;
                }
            }
        }
        throw cannotMount();
    }

    private List<MountedHandler> mappingsOf(Class<?> type) {
        try {
            return methodsByType.computeIfAbsent(type, key -> reader.read(handlers.type(key, null), null));
        } catch (Mistake | IllegalArgumentException needsTheApplication) {
            throw cannotMount();
        }
    }

    private static Mistake cannotMount() {
        return new Mistake(
                "its path does not follow from its mapping annotation alone.", "Write its 'mount' entry by hand.");
    }
}
