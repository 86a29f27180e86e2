package dev.beacon.path.parse;

import dev.beacon.path.HostPattern;
import dev.beacon.path.Parameter;
import dev.beacon.path.Parameter.Place;
import dev.beacon.path.PathForm;
import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.Segment;
import dev.beacon.path.Signature;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses the routes of one compilation, which share whatever they have in common. Not thread-safe. */
public final class PatternParser {

    private record HostKey(String text, Signature signature) {}

    private final Constraints constraints;
    private final SegmentPool segments = new SegmentPool();
    private final Map<String, DomainSyntax.Labels> domains = new HashMap<>();
    private final Map<HostKey, HostPattern> hosts = new HashMap<>();
    private final Map<List<Parameter>, Signature> signatures = new HashMap<>();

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
        List<List<PathToken>> spellings = Expansion.of(syntax.parse(), shown);
        parameters.addAll(syntax.captures, Place.PATH, shown);
        RegexPath regex = null;
        if (path.regex() != null) {
            regex = RegexPath.parse(path.regex(), shown, path.plain().length() + 1);
            parameters.addAll(regex.captures(), Place.PATH, shown);
        }
        parameters.addOtherDefaults();
        Signature signature = signature(parameters);

        PathForm[] forms = new PathForm[spellings.size()];
        for (int i = 0; i < forms.length; i++) {
            forms[i] = new PathFormBuilder(segments, parameters, regex, shown).build(spellings.get(i), signature);
        }
        return new RoutePattern(host, path, shown, signature, List.of(forms));
    }

    /** Parses a pattern that has only its inline constraints, and no defaults. */
    public RoutePattern parse(@Nullable String domain, PathText path) {
        return parse(domain, path, name -> ParameterRule.NONE, Map.of());
    }

    /** Parses a path that stands alone, with only the built-in types. */
    public static RoutePattern parse(String path) {
        return new PatternParser(new Constraints()).parse(null, PathText.ROOT.join(path));
    }

    private HostPattern host(String text, ParameterList parameters) {
        DomainSyntax.Labels domain = domains.computeIfAbsent(text, key -> new DomainSyntax(key, constraints).parse());
        parameters.addAll(domain.captures(), Place.DOMAIN, text);
        Signature signature = signature(parameters);
        return hosts.computeIfAbsent(new HostKey(text, signature), key -> {
            List<Segment> labels = domain.labels().stream()
                    .map(label -> segments.of(label, parameters))
                    .toList();
            return new HostPattern(text, domain.star(), labels, domain.port(), signature);
        });
    }

    private Signature signature(ParameterList parameters) {
        return signatures.computeIfAbsent(parameters.toList(), Signature::new);
    }
}
