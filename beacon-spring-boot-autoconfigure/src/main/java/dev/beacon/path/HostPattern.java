package dev.beacon.path;

import dev.beacon.path.constraint.StepBudget;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A parsed domain. Its parameters come before the path's in a route's {@link Signature}. */
public final class HostPattern extends SegmentRow {

    public static final int ANY_PORT = -1;

    static final int MAX_LABEL_LENGTH = 63;

    private static final int MAX_HOST_LENGTH = 254;

    private final String text;
    private final boolean star;
    private final int port;
    private final String rank;
    private final String labelRank;

    public HostPattern(String text, boolean star, List<Segment> labels, int port, Signature signature) {
        super(
                labels,
                signature,
                IntStream.range(0, signature.parameters().size()).toArray());
        this.text = text;
        this.star = star;
        this.port = port;
        String form = star ? "3" + descending(labels.size()) : slots.length > 0 ? "2-" : "1-";
        this.rank = form + (port == ANY_PORT ? '2' : '1');
        StringBuilder types = new StringBuilder();
        labels.forEach(label -> types.append(label.type().rank()));
        this.labelRank = types.reverse() + mixedRank();
    }

    /** A request's host in lower case, in ASCII, without a final dot. Null if it is no host name or IP address. */
    public static @Nullable String canonical(String host) {
        if (host.length() > MAX_HOST_LENGTH) {
            return null;
        }
        String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
        if (isCanonical(name)) {
            return name;
        }
        try {
            name = IDN.toASCII(name, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException ex) {
            return null;
        }
        return isCanonical(name) || isIpv6(name) ? name : null;
    }

    private static boolean isCanonical(String name) {
        int labelLength = 0;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!(c == '.' ? labelLength > 0 : isLabelCharacter(c) && labelLength < MAX_LABEL_LENGTH)) {
                return false;
            }
            labelLength = c == '.' ? 0 : labelLength + 1;
        }
        return labelLength > 0;
    }

    public static boolean isLabelCharacter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
    }

    public static boolean isIpv6(String name) {
        return name.startsWith("[") && name.matches("\\[[0-9a-f]*:[0-9a-f:]+]");
    }

    /** As it was written. */
    public String text() {
        return text;
    }

    /** Whether one or more labels of any text come before {@link #labels()}. */
    public boolean star() {
        return star;
    }

    /** The host in the style of OpenAPI, in lower case and without the port: <code>*.{account}.example.com</code>. */
    public String template() {
        return write(slot -> "{" + signature.name(slot) + "}");
    }

    /** The host with a text for each parameter's slot. A {@code *} is left in. */
    String write(IntFunction<String> textOfSlot) {
        StringJoiner host = new StringJoiner(".");
        if (star) {
            host.add("*");
        }
        int capture = 0;
        for (Segment label : segments) {
            host.add(write(label, capture, textOfSlot));
            capture += label.captures();
        }
        return host.toString();
    }

    /** Equal for domains that accept the same hosts, whatever their parameters are called. */
    public List<Object> accepted() {
        return List.of(star, segments, port);
    }

    public List<Segment> labels() {
        return segments;
    }

    /** The declared port, or {@link #ANY_PORT}. */
    public int port() {
        return port;
    }

    public boolean hasParameters() {
        return slots.length > 0;
    }

    /** Sorts first for the more specific of two domains that fit one host. All ranks are equally long. */
    public String rank() {
        return rank;
    }

    /** Breaks the tie between routes whose domains and paths rank equally. It compares labels from the right. */
    public String labelRank() {
        return labelRank;
    }

    /**
     * Returns why a {@linkplain #canonical canonical} host does not fit, or null if it fits.
     *
     * @param values receives the parameters' values if the host fits
     */
    public @Nullable Mismatch read(String host, int port, @Nullable Object @Nullable [] values, StepBudget budget) {
        if (this.port != ANY_PORT && this.port != port) {
            return Mismatch.UNRELATED;
        }
        Mismatch mismatch = null;
        int capture = slots.length;
        int to = host.length();
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (to < 0) {
                return Mismatch.UNRELATED;
            }
            Segment label = segments.get(i);
            int from = host.lastIndexOf('.', to - 1) + 1;
            capture -= label.captures();
            if (!label.matches(host, from, to, budget)) {
                mismatch = Mismatch.worse(blame(label, capture, host.substring(from, to), budget), mismatch);
            } else if (values != null) {
                store(label, capture, host, from, to, values, budget);
            }
            to = from - 1;
        }
        boolean labelsLeft = to > 0;
        return labelsLeft == star ? mismatch : Mismatch.UNRELATED;
    }

    @Override
    public String toString() {
        return text;
    }
}
