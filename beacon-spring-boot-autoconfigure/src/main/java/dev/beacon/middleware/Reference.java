package dev.beacon.middleware;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A middleware's name and arguments, as in {@code role:ADMIN,EDITOR}. */
record Reference(String name, List<String> arguments) {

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
            references.add(new Reference(name, arguments));
        }
        return references;
    }

    String text() {
        return arguments.isEmpty() ? name : name + ":" + String.join(",", arguments);
    }
}
