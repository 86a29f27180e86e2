package dev.beacon.inspect.export;

import dev.beacon.declare.yaml.Key;
import dev.beacon.path.PathText;
import dev.beacon.support.Mistake;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.handler.MountedHandler;
import java.util.List;
import org.springframework.util.StringUtils;

/**
 * Works out how to mount a method again. Naming it in {@code to} would not do: it would lose its mapping's conditions,
 * and Spring would serve it at its old URL, with no guard.
 */
final class Mounts {

    private Mounts() {}

    /** An empty entry, in the scopes that give exactly these routes when {@code first}'s method or package is mounted. */
    static ExportedEntry scopesOf(List<CompiledRoute> routes, MountedHandler first) {
        List<String> own = first.packageName() != null
                ? routes.stream()
                        .map(route -> ((MountedHandler) route.handler()).path().text())
                        .toList()
                : first.actionPaths();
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
        throw new Mistake(
                "its path does not follow from its mapping annotation alone.", "Write its 'mount' entry by hand.");
    }
}
