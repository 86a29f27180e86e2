package dev.beacon.pattern;

import dev.beacon.pattern.Parameter.Place;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses the routes of one compilation, which share whatever they have in common. Not thread-safe. */
public final class PatternParser {

    /** The matcher recurses once for each declared segment. */
    private static final int MAX_SEGMENTS = 256;

    private record HostKey(String text, List<Parameter> parameters) {}

    private final Constraints constraints;
    private final Segments segments = new Segments();
    private final Map<String, DomainSyntax.Domain> domains = new HashMap<>();
    private final Map<HostKey, HostPattern> hosts = new HashMap<>();
    private final Map<List<Parameter>, Signature> signatures = new HashMap<>();
    private final Map<List<Integer>, int[]> slotArrays = new HashMap<>();

    public PatternParser(Constraints constraints) {
        this.constraints = constraints;
    }

    /**
     * Parses one route, or throws a {@link Mistake}.
     *
     * @param rules asked for each name in the domain and the path
     * @param defaults by name; one whose name is in neither is added to the parameters of every match
     */
    public RoutePattern parse(
            @Nullable String domain,
            PathText path,
            Function<String, ParameterRule> rules,
            Map<String, String> defaults) {
        ParameterList parameters = new ParameterList(constraints, rules, defaults);
        HostPattern host = domain == null ? null : host(domain, parameters);

        String shown = path.toString();
        PathSyntax syntax = new PathSyntax(path.plain(), shown, constraints);
        List<Expansion.Row> rows = Expansion.of(syntax.parse(), shown);
        parameters.addAll(syntax.captures(), Place.PATH, shown);
        RegexPath regex = null;
        if (path.regex() != null) {
            regex = RegexPath.parse(path.regex(), shown, path.plain().length() + 1);
            parameters.addAll(regex.captures(), Place.PATH, shown);
        }
        parameters.addOtherDefaults();
        Signature signature = signatures.computeIfAbsent(parameters.toList(), Signature::new);

        List<Variant> variants = new ArrayList<>();
        for (Expansion.Row row : rows) {
            variants.add(variant(row, regex, parameters, signature, shown));
        }
        boolean backtracks = regex != null && regex.expression() instanceof Expression.Backtracking;
        return new RoutePattern(host, path, shown, signature, variants, backtracks);
    }

    private HostPattern host(String text, ParameterList parameters) {
        DomainSyntax.Domain domain = domains.computeIfAbsent(text, key -> new DomainSyntax(key, constraints).parse());
        parameters.addAll(domain.captures(), Place.DOMAIN, text);
        return hosts.computeIfAbsent(new HostKey(text, parameters.toList()), key -> {
            List<Segment> labels = domain.labels().stream()
                    .map(label -> segments.of(label, parameters::gate))
                    .toList();
            Signature signature = signatures.computeIfAbsent(key.parameters(), Signature::new);
            return new HostPattern(text, domain.star(), labels, domain.port(), signature);
        });
    }

    private Variant variant(
            Expansion.Row row, @Nullable RegexPath regex, ParameterList parameters, Signature signature, String shown) {
        List<Segment> built = new ArrayList<>();
        List<Integer> slots = new ArrayList<>();
        for (List<Part> parts : row.segments()) {
            Part.Capture wildcard = null;
            for (Part part : parts) {
                if (part instanceof Part.Capture capture) {
                    slots.add(parameters.slot(capture.name()));
                    wildcard = capture.wildcard() ? capture : wildcard;
                }
            }
            if (wildcard != null) {
                boolean last = built.size() == row.segments().size() - 1 && !row.trailingSlash();
                checkWildcard(wildcard, parts.size() == 1, last, regex != null, shown);
                built.add(segments.wildcard(parameters.gate(wildcard)));
            } else {
                built.add(checked(
                        segments.of(parts, parameters::gate),
                        shown,
                        parts.get(0).position()));
            }
        }
        if (regex != null) {
            int tilde = shown.indexOf('~');
            regex.literals().forEach(text -> built.add(checked(segments.literal(text), shown, tilde)));
            regex.captures().forEach(capture -> slots.add(parameters.slot(capture.name())));
            Constraint[] gates = regex.captures().stream().map(parameters::gate).toArray(Constraint[]::new);
            built.add(new RegexSegment(regex.rest(), regex.expression(), gates));
        }
        if (built.size() > MAX_SEGMENTS) {
            throw new Mistake("The path has more than " + MAX_SEGMENTS + " segments.", shown, 0, "Shorten it.");
        }
        int[] slotArray = slotArrays.computeIfAbsent(
                slots, key -> key.stream().mapToInt(Integer::intValue).toArray());
        return new Variant(built, row.trailingSlash() && regex == null, signature, slotArray);
    }

    private static Segment checked(Segment segment, String shown, int position) {
        String text = segment.text();
        if (segment instanceof LiteralSegment && !RequestPath.isSegment(text, 0, text.length())) {
            throw new Mistake(
                    "A request with the segment " + Texts.quote(text) + " matches no route.",
                    shown,
                    position,
                    "Write the path that it stands for.");
        }
        return segment;
    }

    private static void checkWildcard(
            Part.Capture wildcard, boolean alone, boolean last, boolean beforeRegex, String shown) {
        if (!alone) {
            throw new Mistake(
                    "A wildcard must fill its segment.",
                    shown,
                    wildcard.position(),
                    "Use a parameter for part of a segment, as in '/:name.html', start the path with '~' for a"
                            + " regular expression, or write '\\*' for a literal star.");
        }
        if (beforeRegex) {
            throw new Mistake(
                    "A regex path cannot follow a wildcard.",
                    shown,
                    wildcard.position(),
                    "Move the wildcard into the regular expression, as in '(?<rest>.+)'.");
        }
        if (!last && wildcard.name().isEmpty()) {
            throw new Mistake(
                    "A wildcard without a name must end the path.",
                    shown,
                    wildcard.position(),
                    "Write ':name' for one segment, or '*name' for one or more.");
        }
    }
}
