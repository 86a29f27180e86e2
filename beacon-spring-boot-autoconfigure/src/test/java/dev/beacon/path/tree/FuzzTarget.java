package dev.beacon.path.tree;

import dev.beacon.path.Link;
import dev.beacon.path.PathForm;
import dev.beacon.path.PathText;
import dev.beacon.path.Patterns;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.ParameterRule;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.support.Mistake;
import dev.beacon.table.UrlText;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What Jazzer calls. An input is two lines. The first character chooses what the rest of the first line is: a path,
 * a domain, a constraint or a request's host. The second line is a request's path, or a value. Nothing but a {@link
 * Mistake} may come out of a parser, and nothing at all out of a look-up.
 */
public final class FuzzTarget {

    private static final RouteTree<String> TABLE = Trees.tree(
            "GET /",
            "GET /a/b/",
            "POST /a/:b(.:format)",
            "/n/{a:int}-{b:slug}.{c:a|b}",
            "/l/{a:(?!new$).+}-:b",
            "/w/*all",
            "/w/*image/tags/:tag",
            "/w/x",
            "/r/:v~/(?<page>.+)/edit",
            "GET /:page/view",
            ":a-{n:int}.test /a/:b",
            "*.test /**");

    private FuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = (new String(input, StandardCharsets.UTF_8) + "\n").split("\n", 3);
        if (lines[0].isEmpty()) {
            return;
        }
        String text = lines[0].substring(1);
        switch (lines[0].charAt(0) % 4) {
            case 'p' % 4 -> route(null, text, "test", lines[1]);
            case 'm' % 4 -> route(text, "/", lines[1], "/");
            case 'c' % 4 -> constraint(text, lines[1]);
            default -> request(TABLE, text, lines[1]);
        }
    }

    private static void route(String domain, String path, String host, String uri) {
        RoutePattern pattern;
        try {
            PathText text = Patterns.path(path);
            pattern = new PatternParser(new Constraints()).parse(domain, text, name -> ParameterRule.NONE, Map.of());
        } catch (Mistake mistake) {
            checkCaret(mistake);
            return;
        }
        for (PathForm form : pattern.forms()) {
            check(!form.template().isEmpty(), "a form has no template");
        }
        RouteTree<String> tree =
                RouteTree.<String>builder().add(pattern, MethodSet.ANY, path).build();
        request(tree, host, uri);
        Map<String, String> values = new HashMap<>();
        pattern.parameters().forEach(parameter -> values.put(parameter.name(), domain == null ? uri : host));
        Link link;
        try {
            link = pattern.fill(values);
        } catch (Mistake refused) {
            return;
        }
        String linkHost = link.host() == null ? "" : link.host().replace("*", "x");
        Lookup<String> back = tree.find("GET", linkHost, link.port(), link.path(), 0);
        check(!(back instanceof Miss<String> miss) || miss.cause() == Miss.Cause.TOO_COSTLY, "a link leads nowhere");
    }

    private static void constraint(String text, String value) {
        Constraints constraints = new Constraints();
        Constraint constraint;
        try {
            constraint = constraints.parse(text);
        } catch (Mistake mistake) {
            checkCaret(mistake);
            return;
        }
        Constraint again = constraints.parse(constraint.regex());
        check(constraint.matches(value) == again.matches(value), "a constraint's regex means something else");
        route(null, "/{a:" + text + "}-{b:" + text + "}", "test", "/" + value);
    }

    private static void request(RouteTree<String> tree, String host, String uri) {
        Lookup<String> found = tree.find("GET", host, 80, uri, 0);
        List<Hit<String>> all = tree.findAll("GET", host, 80, uri, 0);
        check(tree.explain("GET", host, 80, uri, 0).size() <= 20, "too many near misses");
        if (found instanceof Miss<String> miss && miss.redirectPath() != null) {
            check(
                    UrlText.local(miss.redirectPath()).matches("/[!-~&&[^/\\\\]][!-~]*"),
                    "a redirect may lead to another host");
        } else if (all != null && !Trees.describe(found).equals("TOO_COSTLY")) {
            String best = all.isEmpty() ? null : Trees.describe(all.get(0));
            check(found instanceof Hit ? Trees.describe(found).equals(best) : best == null, "find and findAll differ");
        }
    }

    private static void checkCaret(Mistake mistake) {
        check(
                mistake.text() == null
                        || (mistake.position() >= 0
                                && mistake.position() <= mistake.text().length()),
                "the caret is outside the text");
    }

    private static void check(boolean condition, String fault) {
        if (!condition) {
            throw new AssertionError(fault);
        }
    }
}
