package dev.beacon.compile.thymeleaf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** A call of {@code #beacon} or of the bean {@code @beacon} in a template, with its arguments as SpEL parsed them. */
record BeaconCall(int line, String method, List<SpelNode> arguments) {

    private static final Set<String> MAKE_URLS = Set.of("url", "absoluteUrl", "signedUrl");
    private static final SpelExpressionParser SPEL = new SpelExpressionParser();
    private static final Pattern OBJECT = Pattern.compile("[#@]beacon\\b");
    private static final Pattern NUMBERED = Pattern.compile("[#@]beacon_line(\\d{1,9})");
    private static final Pattern EXPRESSION_START = Pattern.compile("[$*]\\{");

    /** What Thymeleaf evaluates first, and then pastes into the expression around it, as in {@code '__${type}__.show'}. */
    private static final Pattern PREPROCESSED = Pattern.compile("__(.+?)__", Pattern.DOTALL);

    private static final String COMPUTED = "__computed__";

    static boolean mayBeIn(String text) {
        return text.contains("#beacon") || text.contains("@beacon");
    }

    /**
     * Turns each {@code #beacon} into {@code #beacon_line12}, since Thymeleaf's own line numbers skip its comments.
     */
    static String withLineNumbers(String template) {
        StringBuilder numbered = new StringBuilder();
        int line = 1;
        for (String text : template.lines().toList()) {
            numbered.append(mayBeIn(text) ? OBJECT.matcher(text).replaceAll("$0_line" + line) : text)
                    .append('\n');
            line++;
        }
        return numbered.toString();
    }

    /** The calls in an attribute's value or an inlined expression, from a template {@link #withLineNumbers}. */
    static List<BeaconCall> allIn(String text) {
        List<BeaconCall> calls = new ArrayList<>();
        PREPROCESSED.matcher(text).results().forEach(inner -> calls.addAll(allIn(inner.group(1))));
        String outer = PREPROCESSED.matcher(text).replaceAll(COMPUTED);
        Matcher start = EXPRESSION_START.matcher(outer);
        int end = 0;
        while (start.find(end)) {
            end = closing('{', '}', outer, start.end());
            String expression = outer.substring(start.end(), end);
            try {
                if (mayBeIn(expression)) {
                    collect(SPEL.parseRaw(expression).getAST(), calls);
                }
            } catch (ExpressionException malformed) {
                // It may be whole only after preprocessing. If it is not, Thymeleaf reports it.
            }
        }
        return calls;
    }

    /** What follows each {@code #beacon} in a template's raw text, also in comments, as in {@code .url('home')}. */
    static Stream<String> mentionsIn(String template) {
        return Stream.of("#beacon", "@beacon")
                .flatMap(object -> IntStream.iterate(
                                template.indexOf(object), at -> at >= 0, at -> template.indexOf(object, at + 1))
                        .mapToObj(at -> {
                            int open = template.indexOf('(', at);
                            int close = open < 0 ? template.length() : closing('(', ')', template, open + 1);
                            return template.substring(at + object.length(), Math.min(close + 1, template.length()));
                        }));
    }

    /** Whether a {@linkplain #mentionsIn mention} can be read by itself, and is right. */
    static boolean isRight(String mention, Predicate<BeaconCall> test) {
        List<BeaconCall> calls = new ArrayList<>();
        try {
            collect(SPEL.parseRaw("#beacon_line0" + mention).getAST(), calls);
        } catch (ExpressionException malformed) {
            return false;
        }
        return calls.stream().allMatch(test);
    }

    private static int closing(char open, char close, String text, int from) {
        int depth = 1;
        boolean quoted = false;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '\'';
            if (!quoted && c == open) {
                depth++;
            } else if (!quoted && c == close && --depth == 0) {
                return i;
            }
        }
        return text.length();
    }

    private static void collect(SpelNode node, List<BeaconCall> calls) {
        if (node instanceof CompoundExpression && node.getChild(1) instanceof MethodReference method) {
            Matcher object = NUMBERED.matcher(node.getChild(0).toStringAST());
            if (object.matches()) {
                calls.add(new BeaconCall(Integer.parseInt(object.group(1)), method.getName(), childrenOf(method)));
            }
        }
        for (int i = 0; i < node.getChildCount(); i++) {
            collect(node.getChild(i), calls);
        }
    }

    private static List<SpelNode> childrenOf(SpelNode node) {
        return IntStream.range(0, node.getChildCount()).mapToObj(node::getChild).toList();
    }

    /** The arguments that are literal texts. */
    List<String> literals() {
        return arguments.stream()
                .map(BeaconCall::literal)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The route that this links to, or {@code null} if it is no link or its name is computed. */
    @Nullable
    String routeName() {
        return MAKE_URLS.contains(method) && !arguments.isEmpty() ? literal(arguments.get(0)) : null;
    }

    /** The names of a link's values, or {@code null} if some are computed. */
    @Nullable
    Set<String> valueNames() {
        if (arguments.size() == 1) {
            return Set.of();
        }
        if (!(arguments.get(1) instanceof InlineMap map)) {
            return null;
        }
        Set<String> names = new HashSet<>();
        for (int i = 0; i < map.getChildCount(); i += 2) {
            String name = map.getChild(i) instanceof PropertyOrFieldReference bare
                    ? bare.getName()
                    : literal(map.getChild(i));
            if (name == null || name.contains(COMPUTED)) {
                return null;
            }
            names.add(name);
        }
        return names;
    }

    private static @Nullable String literal(SpelNode node) {
        return node instanceof StringLiteral literal
                        && literal.getLiteralValue().getValue() instanceof String text
                        && !text.contains(COMPUTED)
                ? text
                : null;
    }
}
