package dev.beacon.yaml.source;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Source;
import dev.beacon.report.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.yaml.Key;
import dev.beacon.yaml.YamlNode;
import dev.beacon.yaml.YamlNode.Field;
import dev.beacon.yaml.YamlNode.Fields;
import dev.beacon.yaml.YamlNode.Items;
import dev.beacon.yaml.YamlNode.Style;
import dev.beacon.yaml.YamlNode.Text;
import dev.beacon.yaml.YamlNode.Unreadable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Turns the nodes of SnakeYAML's composer into {@link YamlNode}s. No value is converted, so {@code no} and {@code 010}
 * stay as typed.
 */
final class YamlParser {

    /** Each scope takes two levels, so this leaves it to the compiler to refuse scopes that nest too deep. */
    static final int MAX_DEPTH = 200;

    /** What a file's aliases may stand for in all. */
    private static final int MAX_ALIAS_MEGABYTES = 64;

    /** What a node counts for beside its text, so that a great many empty ones add up too. */
    private static final int NODE_SIZE = 8;

    private static final Tag UNTAGGED = new Tag("!beacon-untagged");

    private static final Resolver NO_TYPES = new Resolver() {
        @Override
        public Tag resolve(NodeId kind, String value, boolean implicit) {
            return UNTAGGED;
        }
    };

    /** A line such as {@code auth:true} or {@code auth = true}, which to YAML is no key but more of the text above. */
    private static final Pattern MISTYPED_KEY =
            Pattern.compile("\\h*+(?:- +)?([\\w-]++)(?:\\h*+[:=\\uFF1A](?![:=])|\\h++true\\h*+$)");

    private final String file;
    private final SingletonSupplier<List<String>> lines;
    private final IdentityHashMap<Node, Anchored> anchored = new IdentityHashMap<>();

    /** The size of all that was read, with aliases written out, and the part of it that aliases stand for. */
    private long size;

    private long aliasedSize;

    /** The greatest depth reached within the node that is being read. */
    private int deepest;

    private YamlParser(YamlText text) {
        this.file = text.file();
        this.lines = SingletonSupplier.of(text::lines);
    }

    /** The documents that hold something. */
    static List<YamlNode> parse(YamlText text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        // The size of the file and of what its aliases stand for are limited instead.
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        // Nothing is constructed from a tag: each is reported at its line.
        options.setTagInspector(tag -> true);
        YamlEvents events = new YamlEvents(text, options);
        Composer composer = new Composer(events, NO_TYPES, options);
        YamlParser parser = new YamlParser(text);
        List<YamlNode> documents = new ArrayList<>();
        try {
            while (composer.checkNode()) {
                documents.add(parser.node(composer.getNode(), events.source(), 0, Style.PLAIN));
                parser.anchored.clear();
            }
        } catch (YAMLException | IllegalArgumentException ex) {
            throw String.valueOf(ex.getMessage()).startsWith("Nesting Depth exceeded")
                    ? tooDeep(events.source())
                    : new InvalidRoutesException(List.of(SyntaxErrors.explain(ex, text)));
        }
        documents.removeIf(YamlNode::isNothing);
        return documents;
    }

    /** An alias is the very node of its anchor and has no line of its own, so {@code parent} stands in for that. */
    private YamlNode node(Node node, Source parent, int depth, Style unquoted) {
        Anchored alias = anchored.get(node);
        if (alias != null) {
            return repeat(alias, parent, depth);
        }
        int line = node.getStartMark().getLine() + 1;
        Source source = line == parent.line() ? parent : new Source(file, line);
        if (node.getAnchor() != null) {
            // What an alias inside this node stands for.
            anchored.put(node, new Anchored(straySign(source, "*" + node.getAnchor()), 0, 0));
        }
        long sizeBefore = size;
        int deepestOutside = deepest;
        deepest = depth;
        size += NODE_SIZE;
        YamlNode read = node instanceof ScalarNode scalar
                ? scalar(scalar, source, unquoted)
                : node instanceof SequenceNode list
                        ? items(list, source, depth + 1)
                        : fields((MappingNode) node, source, depth + 1);
        YamlNode result = refuseTag(node, read);
        if (node.getAnchor() != null) {
            anchored.put(node, new Anchored(result, size - sizeBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestOutside);
        return result;
    }

    private YamlNode repeat(Anchored alias, Source source, int depth) {
        deepest = Math.max(deepest, depth + alias.height());
        size += alias.size();
        aliasedSize += alias.size();
        if (deepest > MAX_DEPTH) {
            throw tooDeep(source);
        }
        if (aliasedSize > MAX_ALIAS_MEGABYTES << 20) {
            throw Mistakes.refusal(
                    source,
                    "The aliases in this file stand for more than " + MAX_ALIAS_MEGABYTES + " MB.",
                    "Share options through a scope, rather than through aliases of aliases.");
        }
        return alias.node();
    }

    private YamlNode scalar(ScalarNode node, Source source, Style unquoted) {
        size += node.getValue().length();
        if (node.isPlain() && node.getTag().equals(UNTAGGED)) {
            Unreadable swallowed = swallowedKey(node, source.line());
            return swallowed != null ? swallowed : new Text(node.getValue(), unquoted, source);
        }
        String value = switch (node.getScalarStyle()) {
            case LITERAL, FOLDED -> node.getValue().stripTrailing();
            default -> node.getValue();
        };
        return new Text(value, Style.LITERAL, source);
    }

    /** Looks for a mistyped key in the lines that an unquoted value takes up after the line {@code start}. */
    private @Nullable Unreadable swallowedKey(ScalarNode value, int start) {
        for (int i = start; i <= value.getEndMark().getLine(); i++) {
            Matcher key = MISTYPED_KEY.matcher(lines.obtain().get(i));
            // After a comma it is the next of several middleware, such as secure:strict.
            if (key.lookingAt()
                    && Key.of(key.group(1)) != null
                    && !lines.obtain().get(i - 1).stripTrailing().endsWith(",")) {
                return new Unreadable(
                        new Source(file, i + 1),
                        "YAML reads " + Texts.quote(lines.obtain().get(i).strip())
                                + " as part of the value above it, and not as a key.",
                        "Write " + Texts.quote(key.group(1) + ": ") + " with a colon and a space, and indent it like"
                                + " the key above. If it is part of the value, put that in quotes.");
            }
        }
        return null;
    }

    /** Any text is a name, so {@code auth:true} below an empty {@code name:} would pass for one. */
    private YamlNode refuseKeyAsName(YamlNode key, Node node, YamlNode value) {
        boolean name = key instanceof Text typed && typed.value().equalsIgnoreCase("name");
        Unreadable swallowed = name && node.getAnchor() == null && node instanceof ScalarNode scalar && scalar.isPlain()
                ? swallowedKey(scalar, key.source().line())
                : null;
        return swallowed != null ? swallowed : value;
    }

    private YamlNode items(SequenceNode list, Source source, int depth) {
        List<YamlNode> items = new ArrayList<>();
        int previousEnd = -1;
        for (Node item : list.getValue()) {
            Style style = Style.PLAIN;
            if (list.getFlowStyle() == FlowStyle.FLOW && previousEnd >= 0) {
                style = item.getStartMark().getIndex() == previousEnd + 1 ? Style.AFTER_COMMA : Style.AFTER_SPACE;
            }
            boolean plain = item instanceof ScalarNode scalar && scalar.isPlain() && !anchored.containsKey(item);
            previousEnd = plain ? item.getEndMark().getIndex() : -1;
            items.add(node(item, source, depth, style));
        }
        return new Items(List.copyOf(items), source);
    }

    private YamlNode fields(MappingNode map, Source source, int depth) {
        List<Field> fields = new ArrayList<>();
        YamlNode merged = null;
        Unreadable unreadable = null;
        for (NodeTuple pair : map.getValue()) {
            YamlNode key = node(pair.getKeyNode(), source, depth, Style.PLAIN);
            YamlNode value = refuseKeyAsName(
                    key, pair.getValueNode(), node(pair.getValueNode(), key.source(), depth, Style.PLAIN));
            if (!(key instanceof Text name)) {
                unreadable = new Unreadable(key.source(), "This key is not plain text.", "Put it in single quotes.");
            } else if (name.style() != Style.PLAIN || !name.value().equals("<<")) {
                fields.add(new Field(name, value));
            } else if (merged == null) {
                merged = value;
            } else {
                unreadable = new Unreadable(key.source(), "'<<' stands twice.", "Write '<<: [*first, *second]'.");
            }
        }
        if (unreadable != null) {
            return unreadable;
        }
        return merged == null ? new Fields(List.copyOf(fields), source) : merge(fields, merged, source);
    }

    /**
     * YAML's {@code <<}: a map's own keys win, then those of the earlier merged map. SnakeYAML's own merging would hide
     * a key that stands twice.
     */
    private static YamlNode merge(List<Field> fields, YamlNode merged, Source source) {
        Set<String> taken = new HashSet<>();
        fields.forEach(field -> taken.add(field.name()));
        for (YamlNode other : merged instanceof Items several ? several.items() : List.of(merged)) {
            if (!(other instanceof Fields map)) {
                return other instanceof Unreadable
                        ? other
                        : new Unreadable(source, "'<<' merges only maps.", "Give it the alias of a map.");
            }
            map.fields().stream().filter(field -> !taken.contains(field.name())).forEach(fields::add);
            map.fields().forEach(field -> taken.add(field.name()));
        }
        return new Fields(List.copyOf(fields), source);
    }

    /** Dropping a tag could turn {@code auth: ! hasRole('BANNED')} into its opposite. */
    private static YamlNode refuseTag(Node node, YamlNode read) {
        Tag tag = node.getTag();
        if (tag.equals(UNTAGGED) || (tag.equals(Tag.STR) && read instanceof Text)) {
            return read;
        }
        if (tag.equals(YamlEvents.STRAY_SIGN)) {
            return straySign(read.source(), read instanceof Text typed ? typed.value() : "!");
        }
        return straySign(read.source(), tag.getValue().replace(Tag.PREFIX, "!!"));
    }

    private static Unreadable straySign(Source source, String typed) {
        String reads = "YAML reads " + Texts.quote(typed);
        return typed.startsWith("*")
                ? new Unreadable(
                        source,
                        reads + " as an alias, and no finished anchor has that name.",
                        "Put the value in single quotes, or define the anchor earlier.")
                : new Unreadable(
                        source,
                        reads + " as a tag, and routes have none.",
                        "Put a value that starts with '!' in quotes.");
    }

    private static InvalidRoutesException tooDeep(Source source) {
        return Mistakes.refusal(
                source, "Lists and maps nest more than " + MAX_DEPTH + " deep here.", "Nest them less.");
    }

    private record Anchored(YamlNode node, long size, int height) {}
}
