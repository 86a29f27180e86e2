package dev.beacon.path;

import dev.beacon.path.Parameter.Place;
import dev.beacon.path.constraint.StepBudget;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes one URL of a route. It throws a {@link Mistake} if the route would read other values from that URL than it was
 * given.
 */
final class LinkWriter {

    private static final int MAX_HOST_LENGTH = 253;

    private final RoutePattern pattern;
    private final Signature signature;
    private final @Nullable Object[] values;
    private final StepBudget budget = new StepBudget();
    private final Map<String, ?> given;

    LinkWriter(RoutePattern pattern, Map<String, ?> given) {
        this.given = given;
        this.pattern = pattern;
        this.signature = pattern.signature();
        this.values = signature.newValues();
    }

    void checkNames() {
        refuseRegex();
        for (int slot = 0; slot < values.length; slot++) {
            if (parameter(slot).isRequired() && !given.containsKey(signature.name(slot))) {
                throw missing(slot);
            }
        }
    }

    private void refuseRegex() {
        if (pattern.path().regex() != null) {
            throw new Mistake(
                    "A regex path has no URL, because values cannot be put into a regular expression.",
                    "Write the path with parameters and constraints, as in '/{kind:users|people}/{id:int}'.");
        }
    }

    Link write() {
        refuseRegex();
        try {
            String query = takeValues();
            PathForm form = shortestForm();
            HostPattern domain = pattern.host();
            String host = domain == null ? null : host(domain);
            String path = path(form);
            if (pattern.isAmbiguous()) {
                refuseMisreading(host, path);
            }
            return new Link(host, domain == null ? HostPattern.ANY_PORT : domain.port(), path, query);
        } catch (StepBudget.Exhausted ex) {
            throw new Mistake(
                    "Checking the values of " + Texts.quoteAll(given.keySet()) + " takes too many steps.",
                    "Shorten them, or write the constraints without look-around and back-references.");
        }
    }

    /** Stores the values that belong to the route's parameters, and returns the remaining values as a query. */
    private String takeValues() {
        StringJoiner query = null;
        for (Map.Entry<String, ?> entry : given.entrySet()) {
            Object value = entry.getValue();
            int slot = signature.indexOf(entry.getKey());
            if (value == null) {
                continue;
            }
            refuseBrokenCharacters(entry.getKey(), value);
            if (slot >= 0 && parameter(slot).place() != Place.NONE) {
                take(slot, value);
            } else if (slot < 0 || !value.equals(values[slot])) {
                query = query != null ? query : new StringJoiner("&");
                for (String text : texts(value)) {
                    query.add(Percent.encodeQuery(entry.getKey()) + "=" + Percent.encodeQuery(text));
                }
            }
        }
        return query == null ? "" : query.toString();
    }

    private void take(int slot, Object given) {
        Parameter parameter = parameter(slot);
        Object value;
        if (parameter.wildcard()) {
            value = given instanceof String text ? Parameter.segmentsOf(text) : given;
        } else {
            String text = given instanceof String single ? single : String.join(",", texts(given));
            value = parameter.place() == Place.DOMAIN ? label(slot, text) : text;
        }
        if (isEmpty(value) && (parameter.optional() || parameter.wildcard())) {
            return;
        }
        String refused = Signature.refused(parameter, value, budget);
        if (refused != null) {
            throw badValue(
                    slot,
                    refused,
                    "fails its constraint " + Texts.quote(parameter.constraint()),
                    "Give a value that the route accepts.");
        }
        values[slot] = value;
    }

    /** The shortest form with a place for each value. That is the last such form, since longer ones come first. */
    private PathForm shortestForm() {
        List<PathForm> forms = pattern.forms();
        int index = forms.size() - 1;
        while (index > 0 && !hasRoomForValues(forms.get(index))) {
            index--;
        }
        return forms.get(index);
    }

    private boolean hasRoomForValues(PathForm form) {
        for (int slot = 0; slot < values.length; slot++) {
            if (parameter(slot).place() == Place.PATH
                    && !Objects.equals(values[slot], signature.defaultAt(slot))
                    && !form.has(slot)) {
                return false;
            }
        }
        return true;
    }

    private String host(HostPattern domain) {
        String host = domain.write(slot -> label(slot, required(slot)));
        if (host.length() > MAX_HOST_LENGTH) {
            throw new Mistake(
                    "The host " + Texts.quote(host) + " has more than " + MAX_HOST_LENGTH + " characters.",
                    "Give shorter values.");
        }
        return host;
    }

    private String label(int slot, String value) {
        if (value.isEmpty()
                || value.length() > HostPattern.MAX_LABEL_LENGTH
                || !value.chars().allMatch(c -> c < 128 && HostPattern.isLabelCharacter(Character.toLowerCase(c)))) {
            throw badValue(
                    slot,
                    value,
                    "is not one label of a host name",
                    "Use up to " + HostPattern.MAX_LABEL_LENGTH + " ASCII letters, digits, '-' and '_'.");
        }
        return value.toLowerCase(Locale.ROOT);
    }

    private String path(PathForm form) {
        StringBuilder path = new StringBuilder(pattern.text().length() + 16);
        int capture = 0;
        for (Segment segment : form.segments()) {
            if (segment instanceof LiteralSegment literal) {
                path.append('/').append(literal.encoded());
            } else if (segment.isWildcard()) {
                appendWildcard(path, form.slots[capture], form.endsInWildcard());
            } else {
                appendSegment(path, form.slots[capture], form.write(segment, capture, this::required));
            }
            capture += segment.captures();
        }
        return (form.trailingSlash() || path.isEmpty() ? path.append('/') : path).toString();
    }

    private void appendWildcard(StringBuilder path, int slot, boolean mayBeEmpty) {
        Object value = slot == Signature.NO_SLOT ? null : values[slot];
        if (value != null && !isEmpty(value)) {
            texts(value).forEach(text -> appendSegment(path, slot, text));
        } else if (!mayBeEmpty) {
            throw missing(slot);
        }
    }

    private void appendSegment(StringBuilder path, int slot, String text) {
        if (!DecodedPath.isSegment(text)) {
            throw badValue(
                    slot,
                    values[slot],
                    "would make " + (text.isEmpty() ? "an empty segment" : "the segment " + Texts.quote(text)),
                    "No route matches such a path, so give another value.");
        }
        path.append('/').append(Percent.encodeSegment(text));
    }

    private String required(int slot) {
        if (!(values[slot] instanceof String text)) {
            throw missing(slot);
        }
        if (text.isEmpty() && parameter(slot).gate() == null) {
            throw badValue(slot, text, "is empty", "Give it some text, or make the parameter optional.");
        }
        return text;
    }

    /**
     * Throws if the route would read other values from the URL. For example, {@code /:name.:ext} with "a" and "b.c"
     * reads back as "a.b" and "c". The message prefers a value that was given to one that was left out.
     */
    private void refuseMisreading(@Nullable String host, String path) {
        @Nullable Object[] read = readBack(host, Objects.requireNonNull(DecodedPath.parse(path, 0)));
        int blamed = -1;
        for (int slot = 0; slot < values.length; slot++) {
            if (!isSame(slot, read[slot]) && (blamed < 0 || (values[blamed] == null && values[slot] != null))) {
                blamed = slot;
            }
        }
        if (blamed >= 0) {
            String url = host == null ? path : host + path;
            throw badValue(
                    blamed,
                    values[blamed],
                    "would be read back from " + Texts.quote(url) + " as " + describe(read[blamed]),
                    "Add a constraint that tells the parameters apart, or give the other parameters too.");
        }
    }

    /** The values that the most specific form which fits the URL reads from it. */
    private @Nullable Object[] readBack(@Nullable String host, DecodedPath path) {
        HostPattern domain = pattern.host();
        PathForm winner = null;
        @Nullable Object[] read = new Object[values.length];
        for (PathForm form : pattern.forms()) {
            @Nullable Object[] own = signature.newValues();
            if (form.read(path, own, budget) == null
                    && (winner == null || form.compareSpecificity(winner) < 0)
                    && (domain == null || host == null || domain.read(host, domain.port(), own, budget) == null)) {
                winner = form;
                read = own;
            }
        }
        signature.replaceInvalid(read, budget);
        return read;
    }

    private boolean isSame(int slot, @Nullable Object read) {
        Object written = values[slot];
        if (written == null) {
            return read == null || List.of().equals(read);
        }
        if (parameter(slot).place() == Place.DOMAIN && read instanceof String label) {
            return label.equalsIgnoreCase(written.toString());
        }
        return written.equals(read);
    }

    private static boolean isEmpty(Object value) {
        return value instanceof List<?> list ? list.isEmpty() : value.equals("");
    }

    @SuppressWarnings("unchecked") // RoutePattern.fill takes only strings and lists of strings.
    private static List<String> texts(Object value) {
        return value instanceof String text ? List.of(text) : (List<String>) value;
    }

    private static void refuseBrokenCharacters(String name, Object value) {
        for (String text : texts(value)) {
            if (Percent.hasBrokenCharacter(text)) {
                throw new Mistake(
                        "The value %s of %s holds half of a Unicode character."
                                .formatted(Texts.quote(text), Texts.quote(name)),
                        "Cut text between code points, not between chars.");
            }
        }
    }

    private static String describe(@Nullable Object value) {
        return value == null ? "nothing" : Texts.quote(String.join("/", texts(value)));
    }

    private Parameter parameter(int slot) {
        return signature.parameters().get(slot);
    }

    private Mistake missing(int slot) {
        List<String> unused = new ArrayList<>(given.keySet());
        unused.removeIf(name -> name == null || signature.indexOf(name) >= 0);
        List<String> similar = Suggestions.nearest(signature.name(slot), unused);
        return new Mistake(
                "There is no value for " + Texts.quote(signature.name(slot)) + ".",
                similar.isEmpty()
                        ? "Give one, or give the parameter a default."
                        : "Is " + Texts.quote(similar.get(0)) + " a misspelling of it?");
    }

    private Mistake badValue(int slot, @Nullable Object value, String fault, String remedy) {
        String subject = value == null ? "The missing value" : "The value " + describe(value);
        return new Mistake(subject + " of " + Texts.quote(signature.name(slot)) + " " + fault + ".", remedy);
    }
}
