package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.support.Texts;
import java.util.Collection;
import java.util.Collections;
import java.util.stream.Collectors;

/** The line below a listing, as in {@code 5 routes: 1 anyone, 3 signed in, 1 restricted}. */
final class Totals {

    private Totals() {}

    static String of(String noun, Collection<Endpoint.Audience> audiences) {
        String all = audiences.size() + " " + noun + (audiences.size() == 1 ? "" : "s");
        return audiences.stream()
                .distinct()
                .sorted()
                .map(audience -> Collections.frequency(audiences, audience) + " " + Texts.inWords(audience))
                .collect(Collectors.joining(", ", all + (audiences.isEmpty() ? "" : ": "), "\n"));
    }
}
