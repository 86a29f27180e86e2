package dev.beacon.path.tree;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rules of matching, written down with no thought of speed and none of the real code: every form of every
 * route is tried with {@code java.util.regex}. It reads the syntax that {@link RandomTables} writes.
 */
final class NaiveMatcher {

    private static final Pattern PARAMETER = Pattern.compile("\\{\\*?(\\w+)(?::(\\w+))?}");
    private static final Pattern GROUP = Pattern.compile("\\(\\?<(\\w+)>");
    private static final int LITERAL = 1;
    private static final int REGEX = 5;
    private static final int WILDCARD = 6;

    private static final Comparator<List<Integer>> FROM_THE_LEFT =
            (one, other) -> Arrays.compare(one.toArray(Integer[]::new), other.toArray(Integer[]::new));

    private record Fit(
            RandomTables.Route route, List<Integer> specificity, List<Integer> order, boolean tail, String values) {}

    private final List<RandomTables.Route> routes;
    private final String method;
    private final String host;
    private final int port;

    NaiveMatcher(List<RandomTables.Route> routes, String method, String host, int port) {
        this.routes = routes;
        this.method = method;
        this.host = host.toLowerCase(Locale.ROOT).replaceAll("\\.$", "");
        this.port = port;
    }

    /** In the form of {@link Trees#describe}. */
    String answer(String rawPath, boolean strict) {
        List<String> path = decode(rawPath);
        if (path == null) {
            return "MALFORMED";
        }
        boolean slashed = rawPath.endsWith("/");
        String otherPath = slashed ? rawPath.substring(0, rawPath.length() - 1) : rawPath + "/";
        Optional<Fit> winner = winner(path, true);
        Optional<Fit> other = strict || path.isEmpty() ? Optional.empty() : winner(decode(otherPath), true);
        if (winner.isPresent()) {
            boolean redirects = slashed
                    && winner.get().tail()
                    && other.isPresent()
                    && FROM_THE_LEFT.compare(
                                    other.get().specificity(), winner.get().specificity())
                            < 0;
            return redirects ? "TRAILING_SLASH " + otherPath : describe(winner.get());
        }
        Set<String> allowed = new TreeSet<>();
        fits(path, true).forEach(fit -> allowed.addAll(fit.route().methods()));
        if (!allowed.isEmpty()) {
            allowed.addAll(allowed.contains("GET") ? Set.of("HEAD", "OPTIONS") : Set.of("OPTIONS"));
            return "METHOD " + allowed;
        }
        if (other.isPresent()) {
            return "TRAILING_SLASH " + otherPath;
        }
        return winner(path, false).isPresent() ? "CONSTRAINT" : "NOT_FOUND";
    }

    /** The best form of each route that fits, best first. */
    List<String> all(String rawPath) {
        List<String> path = decode(rawPath);
        Map<Integer, String> best = new LinkedHashMap<>();
        for (Fit fit : path == null ? List.<Fit>of() : fits(path, true)) {
            if (serves(fit)) {
                best.putIfAbsent(fit.order().get(1), describe(fit));
            }
        }
        return List.copyOf(best.values());
    }

    private static String describe(Fit fit) {
        return fit.order().get(1) + " " + fit.values();
    }

    /** A trailing slash gives a last segment that is empty. */
    private static List<String> decode(String rawPath) {
        List<String> segments = new ArrayList<>();
        for (String raw :
                rawPath.equals("/") ? new String[0] : rawPath.substring(1).split("/", -1)) {
            if (segments.contains("") || raw.startsWith(";")) {
                return null;
            }
            segments.add(URLDecoder.decode(raw.replaceAll(";.*", ""), StandardCharsets.UTF_8));
        }
        return segments.contains(".") || segments.contains("..") ? null : segments;
    }

    private Optional<Fit> winner(List<String> path, boolean constrained) {
        return fits(path, constrained).stream().filter(this::serves).findFirst();
    }

    private boolean serves(Fit fit) {
        Set<String> methods = fit.route().methods();
        return methods.isEmpty() || methods.contains(method) || (method.equals("HEAD") && methods.contains("GET"));
    }

    private List<Fit> fits(List<String> path, boolean constrained) {
        List<Fit> fits = new ArrayList<>();
        for (int i = 0; i < routes.size(); i++) {
            RandomTables.Route route = routes.get(i);
            List<String> forms = forms(route.path());
            for (int v = 0; v < forms.size(); v++) {
                String form = forms.get(v);
                List<String> segments = form.length() <= 1
                        ? List.of()
                        : List.of(form.substring(1).split("/", -1));
                Map<String, Object> values = absentValues(route);
                if (fitsDomain(route.domain(), values, constrained)
                        && fitsPath(segments, route.regex(), path, values, constrained)) {
                    int head = method.equals("HEAD") && route.methods().contains("HEAD") ? 0 : 1;
                    boolean tail = !segments.isEmpty() && kind(segments.get(segments.size() - 1)) == WILDCARD;
                    fits.add(new Fit(route, specificity(route, segments), List.of(head, i, v), tail, "" + values));
                }
            }
        }
        fits.sort(Comparator.comparing(Fit::specificity, FROM_THE_LEFT).thenComparing(Fit::order, FROM_THE_LEFT));
        return fits;
    }

    private static List<String> forms(String path) {
        int open = path.indexOf('(');
        if (open < 0) {
            return List.of(path);
        }
        int close = open;
        for (int depth = 1; depth > 0; ) {
            char c = path.charAt(++close);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        }
        String before = path.substring(0, open);
        String after = path.substring(close + 1);
        List<String> forms = new ArrayList<>(forms(before + path.substring(open + 1, close) + after));
        forms.addAll(forms(before + after));
        return forms;
    }

    private static Map<String, Object> absentValues(RandomTables.Route route) {
        Map<String, Object> values = new LinkedHashMap<>();
        Pattern.compile(PARAMETER + "|" + GROUP)
                .matcher(route.domain() + route.path() + route.regex())
                .results()
                .map(found -> found.group(1) != null ? found.group(1) : found.group(3))
                .forEach(name -> values.put(name, name.startsWith("p") ? null : RandomTables.DEFAULT));
        return values;
    }

    private boolean fitsDomain(String domain, Map<String, Object> values, boolean constrained) {
        if (domain.isEmpty()) {
            return true;
        }
        String[] labels = domain.replace(":81", "").split("\\.", -1);
        String[] given = host.split("\\.", -1);
        boolean star = labels[0].equals("*");
        boolean fits = (star ? given.length >= labels.length : given.length == labels.length)
                && (!domain.endsWith(":81") || port == 81);
        for (int i = star ? 1 : 0; fits && i < labels.length; i++) {
            fits = fitsSegment(labels[i], given[given.length - labels.length + i], values, constrained);
        }
        return fits;
    }

    private static boolean fitsPath(
            List<String> segments, String regex, List<String> path, Map<String, Object> values, boolean constrained) {
        if (regex.isEmpty() || path.size() < segments.size()) {
            return regex.isEmpty() && fitsSegments(segments, path, values, constrained);
        }
        List<String> rest = path.subList(segments.size(), path.size());
        Matcher matcher =
                Pattern.compile(regex).matcher(rest.isEmpty() && !path.isEmpty() ? "" : "/" + String.join("/", rest));
        if (rest.stream().anyMatch(segment -> segment.contains("/")) || !matcher.matches()) {
            return false;
        }
        GROUP.matcher(regex).results().forEach(group -> values.put(group.group(1), matcher.group(group.group(1))));
        return fitsSegments(segments, path.subList(0, segments.size()), values, constrained);
    }

    private static boolean fitsSegments(
            List<String> segments, List<String> path, Map<String, Object> values, boolean constrained) {
        if (segments.isEmpty()) {
            return path.isEmpty();
        }
        String first = segments.get(0);
        List<String> others = segments.subList(1, segments.size());
        int taken = kind(first) == WILDCARD ? path.size() - others.size() : 1;
        if (taken > path.size() || taken < (others.isEmpty() ? 0 : 1)) {
            return false;
        }
        List<String> own = new ArrayList<>(path.subList(0, taken));
        if (kind(first) == WILDCARD) {
            own.remove("");
        }
        boolean fits = own.stream().allMatch(text -> fitsSegment(first, text, values, constrained));
        if (kind(first) == WILDCARD) {
            values.put(first.replaceAll("\\{\\*(\\w+).*", "$1"), own);
        }
        return fits && fitsSegments(others, path.subList(taken, path.size()), values, constrained);
    }

    private static boolean fitsSegment(String segment, String text, Map<String, Object> values, boolean constrained) {
        String regex = PARAMETER.matcher(segment.replace(".", "[.]")).replaceAll(found -> {
            String type = constrained && found.group(2) != null ? RandomTables.TYPES.get(found.group(2)) : ".+";
            return Matcher.quoteReplacement("(?<" + found.group(1) + ">" + type + ")");
        });
        Matcher matcher = Pattern.compile(regex).matcher(text);
        if (!matcher.matches()) {
            return false;
        }
        PARAMETER.matcher(segment).results().map(found -> found.group(1)).forEach(name -> {
            boolean replaced = name.startsWith("r") && !matcher.group(name).matches("[0-9]+");
            values.put(name, replaced ? RandomTables.DEFAULT : matcher.group(name));
        });
        return true;
    }

    private static int kind(String segment) {
        if (!segment.contains("{")) {
            return LITERAL;
        }
        if (segment.startsWith("{*")) {
            return WILDCARD;
        }
        return !PARAMETER.matcher(segment).matches() ? 2 : segment.contains(":") ? 3 : 4;
    }

    private static List<Integer> specificity(RandomTables.Route route, List<String> segments) {
        String domain = route.domain();
        List<String> labels = List.of(domain.replace(":81", "").split("\\.", -1));
        List<Integer> key = new ArrayList<>();
        key.add(domain.isEmpty() ? 4 : domain.startsWith("*") ? 3 : domain.contains("{") ? 2 : 1);
        key.add(domain.startsWith("*") ? -labels.size() : 0);
        key.add(domain.endsWith(":81") ? 0 : 1);
        segments.forEach(segment -> key.add(kind(segment)));
        if (!route.regex().isEmpty()) {
            Pattern.compile("\\G/\\w+(?=/|$)").matcher(route.regex()).results().forEach(plain -> key.add(LITERAL));
            key.add(REGEX);
        }
        key.add(segments.stream().anyMatch(segment -> kind(segment) == WILDCARD) ? WILDCARD + 1 : 0);
        addMixed(segments, key);
        for (int i = labels.size() - 1; i >= 0; i--) {
            key.add(kind(labels.get(i)));
        }
        addMixed(labels, key);
        return key;
    }

    private static void addMixed(List<String> segments, List<Integer> key) {
        String mixed = String.join(
                "", segments.stream().filter(segment -> kind(segment) == 2).toList());
        key.add(-PARAMETER.matcher(mixed).replaceAll("").length());
        key.add(-mixed.replaceAll("[^:]", "").length());
    }
}
