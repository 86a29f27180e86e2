package dev.beacon.table.chain;

import dev.beacon.Throttle;
import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A middleware's name and arguments, as in {@code role:ADMIN,EDITOR}.
 *
 * @param throttle the object that it stands for, if it was not written as text
 * @param typed how it was written, if placeholders gave its arguments
 */
public record Reference(
        String name,
        List<String> arguments,
        @Nullable Throttle throttle,
        @Nullable String typed) {

    /** The start of the argument that names a throttle's key, as in {@code throttle:60/1m,by=Keys::token}. */
    public static final String BY = "by=";

    public static Reference of(Throttle throttle) {
        String rate = throttle.getRate().strip();
        return new Reference(
                BuiltInNames.THROTTLE,
                throttle.getKey() == null ? List.of(rate) : List.of(rate, BY + "lambda"),
                throttle,
                null);
    }

    /** Reads one name, or several joined by {@code |}. */
    public static List<Reference> parse(String text) {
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
            references.add(new Reference(name, arguments, null, null));
        }
        return references;
    }

    /**
     * Reads text that had placeholders. Arguments may be secrets, so they are shown as they were typed. Those of
     * built-in middleware are roles and rates, and are shown resolved.
     */
    public static List<Reference> parse(Interpolated given) {
        List<Reference> references = parse(given.text());
        String[] parts = given.typed().split("\\|", -1);
        for (int i = 0; i < references.size(); i++) {
            Reference one = references.get(i);
            if (!one.arguments.isEmpty() && !BuiltInNames.contains(one.name)) {
                String typed = parts.length == references.size() ? parts[i].strip() : given.typed();
                references.set(i, new Reference(one.name, one.arguments, null, typed));
            }
        }
        return references;
    }

    /** How it is shown and exported. */
    public String text() {
        if (typed != null) {
            return typed;
        }
        return arguments.isEmpty() ? name : name + ":" + String.join(",", arguments);
    }

    /** Ignores {@code typed}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reference that
                && name.equals(that.name)
                && arguments.equals(that.arguments)
                && Objects.equals(throttle, that.throttle);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, arguments, throttle);
    }
}
