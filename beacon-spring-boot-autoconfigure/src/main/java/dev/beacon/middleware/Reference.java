package dev.beacon.middleware;

import dev.beacon.Throttle;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.throttle.ThrottleKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A middleware's name and arguments, as in {@code role:ADMIN,EDITOR}.
 *
 * @param throttle the object that it stands for, if it was not written as text
 */
record Reference(
        String name, List<String> arguments, @Nullable Throttle throttle) {

    static Reference of(Throttle throttle) {
        String rate = throttle.getRate().strip();
        return new Reference(
                MiddlewareCatalog.THROTTLE,
                throttle.getKey() == null ? List.of(rate) : List.of(rate, ThrottleKey.BY + "lambda"),
                throttle);
    }

    /** What a {@link Throttle} counts by, if only Java can say it. */
    @Nullable
    ThrottleKey key() {
        return throttle == null || throttle.getKey() == null ? null : throttle.getKey()::apply;
    }

    /** Reads one name, or several joined by {@code |}. */
    static List<Reference> parse(String text) {
        List<Reference> references = new ArrayList<>();
        for (String part : text.split("\\|", -1)) {
            int colon = part.indexOf(':');
            String name = (colon < 0 ? part : part.substring(0, colon)).strip();
            if (name.isEmpty()) {
                throw new Mistake(
                        "The middleware " + Texts.quote(text) + " has a blank name.",
                        "Write a name such as 'log', or several as 'log|auth'.");
            }
            List<String> arguments = colon < 0
                    ? List.of()
                    : Stream.of(part.substring(colon + 1).split(",", -1))
                            .map(String::strip)
                            .toList();
            references.add(new Reference(name, arguments, null));
        }
        return references;
    }

    String text() {
        return arguments.isEmpty() ? name : name + ":" + String.join(",", arguments);
    }
}
