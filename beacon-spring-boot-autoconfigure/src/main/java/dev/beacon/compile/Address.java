package dev.beacon.compile;

import dev.beacon.declare.Declaration.Group.GroupKind;
import dev.beacon.path.PathText;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The domain, prefixes and suffix that the enclosing scopes add to a path.
 *
 * @param base the groups' prefixes
 * @param prefix text that goes right before a path, as it is
 * @param suffix text that goes right after a path, as it is
 */
record Address(@Nullable String domain, PathText base, String prefix, String suffix) {

    static final Address ROOT = new Address(null, PathText.ROOT, "", "");

    Address enter(GroupKind kind, String text) {
        return switch (kind) {
            case GROUP -> below(text);
            case PREFIX -> new Address(domain, base, prefix + text, suffix);
            case SUFFIX -> new Address(domain, base, prefix, text + suffix);
            case DOMAIN -> new Address(text, base, prefix, suffix);
        };
    }

    Address below(String path) {
        if (path.startsWith("~")) {
            throw new Mistake(
                    "Nothing can follow a regex path, so it cannot be a prefix.",
                    path,
                    0,
                    "Put the '~' on the routes inside, or write '\\~' for the character itself.");
        }
        return path.isEmpty() ? this : new Address(domain, base.join(prefix + path), "", suffix);
    }

    PathText of(String path) {
        if (path.startsWith("~") && !prefix.isEmpty()) {
            throw new Mistake(
                    "The prefix " + Texts.quote(prefix) + " cannot go before a regex path.",
                    path,
                    0,
                    "Use a group, or write the prefix into the expression.");
        }
        PathText whole = base.join(prefix.isEmpty() ? path : prefix + path);
        return suffix.isEmpty() ? whole : whole.append(suffix);
    }
}
