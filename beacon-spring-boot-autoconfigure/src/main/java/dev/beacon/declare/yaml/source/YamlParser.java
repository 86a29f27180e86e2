package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.declare.yaml.YamlNode.Unreadable;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;

/**
 * Builds {@link YamlNode}s from SnakeYAML's events. No value is converted, so {@code no} and {@code 010} stay as typed.
 * SnakeYAML's composer would drop the tag {@code !}, and does not limit what aliases stand for.
 */
final class YamlParser {

    /** Each scope takes two levels, so scopes that nest too deep meet the DSL's own limit first. */
    static final int MAX_DEPTH = 200;

    /** The most that all of a file's aliases may expand to. */
    private static final int MAX_ALIAS_MEGABYTES = 64;

    /** Added to the size of each node's text, so that empty nodes count towards the limit too. */
    private static final int NODE_SIZE = 8;

    private final YamlText text;
    private final Parser events;
    private final SyntaxErrors errors;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private Source source;

    /** The size of all that was read, with aliases written out, and the part of it that aliases stand for. */
    private long size;

    private long aliasedSize;

    /** The greatest depth reached within the node that is being read. */
    private int deepest;

    private YamlParser(YamlText text) {
        LoaderOptions options = new LoaderOptions();
        // The size of the file is limited instead.
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.text = text;
        this.events = new ParserImpl(text.reader(), options);
        this.errors = new SyntaxErrors(text);
        this.source = new Source(text.file(), 1);
    }

    /** The documents that hold something. */
    static List<YamlNode> parse(YamlText text) {
        YamlParser parser = new YamlParser(text);
        try {
            return parser.documents();
        } catch (YAMLException | IllegalArgumentException ex) {
            throw parser.errors.explain(ex);
        }
    }

    private List<YamlNode> documents() {
        List<YamlNode> documents = new ArrayList<>();
        while (!events.checkEvent(Event.ID.StreamEnd)) {
            if (next().is(Event.ID.DocumentStart)) {
                anchors.clear();
                documents.add(node(null, 0, Style.PLAIN));
            }
        }
        documents.removeIf(YamlNode::isNothing);
        return documents;
    }

    private Event next() {
        Event event = events.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (line != source.line()) {
            source = new Source(text.file(), line);
        }
        return event;
    }

    /** Reads the next node, which is the value of {@code key} or an item of that value. */
    private YamlNode node(@Nullable Text key, int depth, Style unquoted) {
        NodeEvent event = (NodeEvent) next();
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), depth);
        }
        long sizeBefore = size;
        int deepestOutside = deepest;
        deepest = 0;
        reach(depth);
        size += NODE_SIZE;
        YamlNode node = event instanceof ScalarEvent scalar
                ? scalar(key, scalar, unquoted)
                : collection(key, (CollectionStartEvent) event, depth + 1);
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, size - sizeBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestOutside);
        return node;
    }

    private YamlNode alias(String name, int depth) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            return new Unreadable(
                    source,
                    "YAML reads " + Texts.quote("*" + name) + " as an alias, and no finished anchor has that name.",
                    "Put the value in single quotes, or define the anchor earlier.");
        }
        reach(depth + anchored.height());
        size += anchored.size();
        aliasedSize += anchored.size();
        if (aliasedSize > MAX_ALIAS_MEGABYTES << 20) {
            throw new Mistake(
                    source,
                    "The aliases in this file stand for more than " + MAX_ALIAS_MEGABYTES + " MB.",
                    "Share options through a scope, rather than through aliases of aliases.");
        }
        return anchored.node();
    }

    private void reach(int depth) {
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw new Mistake(source, "Lists and maps nest more than " + MAX_DEPTH + " deep here.", "Nest them less.");
        }
    }

    private YamlNode scalar(@Nullable Text key, ScalarEvent event, Style unquoted) {
        String tag = event.getTag();
        if (tag != null && !tag.equals(Tag.STR.getValue())) {
            return tagged(source, tag);
        }
        String value = event.getValue();
        if (value.length() > YamlText.MAX_VALUE_LENGTH) {
            throw YamlText.tooLong(source);
        }
        size += value.length();
        if (!event.isPlain() || tag != null) {
            ScalarStyle style = event.getScalarStyle();
            boolean block = style == ScalarStyle.LITERAL || style == ScalarStyle.FOLDED;
            return new Text(block ? value.stripTrailing() : value, Style.LITERAL, source);
        }
        Unreadable swallowed = key == null ? null : errors.swallowedKey(key, event);
        return swallowed != null ? swallowed : new Text(value, unquoted, source);
    }

    private YamlNode collection(@Nullable Text key, CollectionStartEvent start, int depth) {
        Source place = source;
        YamlNode node = start instanceof SequenceStartEvent ? items(key, start.isFlow(), depth) : fields(depth);
        next();
        return start.getTag() == null ? node : tagged(place, start.getTag());
    }

    private YamlNode items(@Nullable Text key, boolean flow, int depth) {
        Source place = source;
        List<YamlNode> items = new ArrayList<>();
        int previousEnd = -1;
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            Event item = events.peekEvent();
            Style style = Style.PLAIN;
            if (flow && previousEnd >= 0) {
                style = item.getStartMark().getIndex() == previousEnd + 1 ? Style.AFTER_COMMA : Style.AFTER_SPACE;
            }
            previousEnd = item instanceof ScalarEvent scalar && scalar.isPlain()
                    ? item.getEndMark().getIndex()
                    : -1;
            items.add(node(key, depth, style));
        }
        return new Items(List.copyOf(items), place);
    }

    private YamlNode fields(int depth) {
        Source place = source;
        List<Field> fields = new ArrayList<>();
        YamlNode merged = null;
        Unreadable unreadable = null;
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            YamlNode key = node(null, depth, Style.PLAIN);
            YamlNode value = node(key instanceof Text name ? name : null, depth, Style.PLAIN);
            if (!(key instanceof Text name)) {
                unreadable = new Unreadable(
                        key.source(),
                        "This key is not plain text.",
                        "Put it in single quotes. Write several actions as 'show, edit', without brackets.");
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
        return merged == null ? new Fields(List.copyOf(fields), place) : merge(fields, merged, place);
    }

    /** YAML's {@code <<}: a map's own keys win, then those of the earlier merged map. */
    private static YamlNode merge(List<Field> fields, YamlNode merged, Source place) {
        Set<String> taken = new HashSet<>();
        fields.forEach(field -> taken.add(field.name()));
        for (YamlNode other : merged instanceof Items several ? several.items() : List.of(merged)) {
            if (!(other instanceof Fields map)) {
                return other instanceof Unreadable
                        ? other
                        : new Unreadable(place, "'<<' merges only maps.", "Give it the alias of a map.");
            }
            map.fields().stream().filter(field -> !taken.contains(field.name())).forEach(fields::add);
            map.fields().forEach(field -> taken.add(field.name()));
        }
        return new Fields(List.copyOf(fields), place);
    }

    /** Dropping a tag could turn {@code auth: ! hasRole('BANNED')} into its opposite. */
    private static YamlNode tagged(Source source, String tag) {
        return new Unreadable(
                source,
                "YAML reads " + Texts.quote(tag.replace(Tag.PREFIX, "!!")) + " as a tag, and routes have none.",
                "Put a value that starts with '!' in quotes.");
    }

    private record Anchored(YamlNode node, long size, int height) {}
}
