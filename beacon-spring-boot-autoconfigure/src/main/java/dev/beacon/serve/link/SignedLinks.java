package dev.beacon.serve.link;

import dev.beacon.Source;
import dev.beacon.path.HostPattern;
import dev.beacon.path.Link;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.binding.FieldNames;
import dev.beacon.table.chain.LinkCheck;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/**
 * Signs links and verifies them. A signature covers the route's name, the values in its domain, its path within the
 * application and its query, all decoded. A proxy may therefore change the scheme, host, port and context path, and a
 * mail program may change the encoding, but nobody can change a value.
 */
public final class SignedLinks {

    private static final String ALGORITHM = "HmacSHA256";
    private static final String EXPIRES = "expires";
    private static final String SIGNATURE = "signature";
    private static final int FEWEST_BYTES = 32;
    private static final String KEY_REMEDY =
            "Make one with 'openssl rand -base64 32', and keep it out of version control.";

    /** What mail services, social networks and advertisers add to the links that they pass on. */
    private static final Pattern TRACKING = Pattern.compile(
            "utm_[a-z_]+|fbclid|igshid|gclid|dclid|gbraid|wbraid|_ga|_gl|msclkid|twclid|ttclid|yclid|li_fat_id"
                    + "|mc_cid|mc_eid|_hsenc|_hsmi|mkt_tok|_kx");

    private final List<SecretKeySpec> keys = new ArrayList<>();
    private final Supplier<Clock> clock;

    /** A field of a query, decoded. Its value is null where it has no {@code =}. */
    record QueryField(String name, @Nullable String value) {}

    /** The first of the {@code secrets} signs, and all verify. No message ever shows one. */
    public SignedLinks(List<String> secrets, Supplier<Clock> clock) {
        this.clock = clock;
        Mistakes mistakes = new Mistakes();
        for (String secret : secrets) {
            Source source = new Source("beacon.signing.keys[" + keys.size() + "]", 0);
            byte[] bytes = secret.getBytes(StandardCharsets.UTF_8);
            // Boot leaves a placeholder that it cannot resolve as it is, and anybody could guess that key.
            if (secret.contains("${")) {
                mistakes.add(
                        source,
                        "This signing key holds a placeholder that is not set.",
                        "Set that property or variable.");
            } else if (bytes.length < FEWEST_BYTES) {
                mistakes.add(
                        source,
                        "This signing key has %d bytes, and needs at least %d.".formatted(bytes.length, FEWEST_BYTES),
                        KEY_REMEDY);
            }
            keys.add(new SecretKeySpec(bytes.length == 0 ? new byte[1] : bytes, ALGORITHM));
        }
        mistakes.throwIfAny();
    }

    /** The link with its expiry and its signature added to its query. */
    public Link sign(String routeName, Link link, Duration validity) {
        Assert.state(!keys.isEmpty(), "A signed link needs a key. Set beacon.signing.keys.");
        if (fieldsOf(link.query()).stream()
                .anyMatch(field -> field.name.equals(EXPIRES) || field.name.equals(SIGNATURE))) {
            throw new Mistake("A signed link has its own 'expires' and 'signature'.", "Give that value another name.");
        }
        Instant end = clock.get().instant().plus(validity);
        // Rounded up, so that a link lasts as long as it should.
        long expires = (validity.compareTo(Duration.ZERO) > 0 ? end.plusNanos(999_999_999) : end).getEpochSecond();
        String query = (link.query().isEmpty() ? "" : link.query() + "&") + EXPIRES + "=" + expires;
        byte[] content = content(routeName, link.host(), link.path(), fieldsOf(query));
        return new Link(
                link.host(), link.port(), link.path(), query + "&" + SIGNATURE + "=" + signature(content, keys.get(0)));
    }

    /** The check {@code signed}. */
    public LinkCheck check() {
        if (keys.isEmpty()) {
            throw new Mistake("The check 'signed' needs a key, but beacon.signing.keys is not set.", KEY_REMEDY);
        }
        return request -> {
            try {
                return request.match().getRoute() instanceof CompiledRoute route
                        && isValid(route, request.servletRequest());
            } catch (IllegalArgumentException malformed) {
                return false;
            }
        };
    }

    private boolean isValid(CompiledRoute route, HttpServletRequest request) {
        // From the query alone: getParameter would also read a form.
        List<QueryField> fields = fieldsOf(Objects.requireNonNullElse(request.getQueryString(), ""));
        return isGenuine(route, request, ServletRequestPathUtils.getParsedRequestPath(request), fields)
                && clock.get().instant().getEpochSecond() < Long.parseLong(valueOf(EXPIRES, fields))
                && fields.stream()
                        .noneMatch(
                                field -> !field.name.equals(SIGNATURE) && isAddedToByForm(field.name, fields, request));
    }

    private boolean isGenuine(
            CompiledRoute route, HttpServletRequest request, RequestPath sent, List<QueryField> fields) {
        String given = valueOf(SIGNATURE, fields);
        String path = sent.pathWithinApplication().value();
        // Routing passes over matrix variables, but a handler can read them.
        Assert.isTrue(path.indexOf(';') < 0, "A signed link has no matrix variables");
        List<QueryField> signed =
                fields.stream().filter(field -> !field.name.equals(SIGNATURE)).toList();
        byte[] content = content(route.getName(), hostOf(route, request), path, signed);
        return keys.stream().anyMatch(key -> MessageDigest.isEqual(bytes(signature(content, key)), bytes(given)));
    }

    /** Whether the query has a signature and a tracking field. It is cheap, since every request is asked. */
    static boolean mayHaveTrackingFields(@Nullable String query) {
        return query != null
                && query.contains(SIGNATURE + "=")
                && TRACKING.matcher(query).find();
    }

    /**
     * The query that was signed, if the request differs from a link to the route only in added tracking fields. Otherwise it
     * is {@code null}. A link may have been signed with tracking fields of its own, which stand before its signature.
     */
    @Nullable
    String withoutAddedTrackingFields(CompiledRoute route, HttpServletRequest request) {
        String query = request.getQueryString();
        List<String> sent = List.of(query.split("&", -1));
        int signature = IntStream.range(0, sent.size())
                .filter(i -> sent.get(i).startsWith(SIGNATURE + "="))
                .findFirst()
                .orElse(0);
        try {
            RequestPath path = ServletRequestPathUtils.parse(request);
            return Stream.of(withoutTracking(sent, signature), withoutTracking(sent, 0))
                    .filter(rest -> !rest.equals(query) && isGenuine(route, request, path, fieldsOf(rest)))
                    .findFirst()
                    .orElse(null);
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    /** The query of these fields, without the tracking fields from position {@code from} on. */
    private static String withoutTracking(List<String> fields, int from) {
        return IntStream.range(0, fields.size())
                .filter(i -> i < from
                        || !TRACKING.matcher(fields.get(i).split("=", 2)[0]).matches())
                .mapToObj(fields::get)
                .collect(Collectors.joining("&"));
    }

    /** A handler reads a form's fields along with the query's, so a posted {@code to=bob} would join {@code to=ada}. */
    private static boolean isAddedToByForm(String name, List<QueryField> signed, HttpServletRequest request) {
        Predicate<String> isSame =
                other -> other.equalsIgnoreCase(name) || FieldNames.sets(other, name::equalsIgnoreCase);
        long received = request.getParameterMap().entrySet().stream()
                .filter(field -> isSame.test(field.getKey()))
                .mapToLong(field -> field.getValue().length)
                .sum();
        return received > signed.stream().map(QueryField::name).filter(isSame).count();
    }

    /** The request's host as a {@link Link} to the route would have it. */
    private static @Nullable String hostOf(CompiledRoute route, HttpServletRequest request) {
        HostPattern domain = route.pattern().host();
        String host = domain == null ? null : HostPattern.canonical(request.getServerName());
        if (domain == null || host == null || !domain.star()) {
            return host;
        }
        List<String> labels = List.of(host.split("\\."));
        return "*."
                + String.join(
                        ".", labels.subList(labels.size() - domain.labels().size(), labels.size()));
    }

    /**
     * The bytes to sign. Each text is preceded by its length, so that no two links give the same bytes.
     */
    private static byte[] content(
            @Nullable String routeName, @Nullable String host, String rawPath, List<QueryField> fields) {
        List<String> segments = List.of(rawPath.split("/", -1));
        List<@Nullable String> texts = new ArrayList<>(Arrays.asList(routeName, host, String.valueOf(segments.size())));
        segments.forEach(segment -> texts.add(UriUtils.decode(segment, StandardCharsets.UTF_8)));
        // Some proxies sort a query. The values of one name keep their order.
        fields.stream()
                .sorted(Comparator.comparing(QueryField::name))
                .forEach(field -> texts.addAll(Arrays.asList(field.name, field.value)));
        return bytes(texts.stream()
                .map(text -> text == null ? "-" : text.length() + ":" + text)
                .collect(Collectors.joining()));
    }

    private static String signature(byte[] content, SecretKeySpec key) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return HexFormat.of().formatHex(mac.doFinal(content));
        } catch (GeneralSecurityException ex) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, ex);
        }
    }

    static List<QueryField> fieldsOf(String query) {
        List<QueryField> fields = new ArrayList<>();
        for (String field : StringUtils.delimitedListToStringArray(query, "&")) {
            String[] parts = field.split("=", 2);
            fields.add(new QueryField(
                    URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                    parts.length == 1 ? null : URLDecoder.decode(parts[1], StandardCharsets.UTF_8)));
        }
        return fields;
    }

    private static String valueOf(String name, List<QueryField> fields) {
        List<QueryField> named =
                fields.stream().filter(field -> field.name.equals(name)).toList();
        Assert.isTrue(named.size() == 1, () -> "A signed link has one " + name);
        return Objects.requireNonNullElse(named.get(0).value, "");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
