package dev.beacon.yaml.source;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Source;
import dev.beacon.report.Mistakes;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * SnakeYAML's parser, with what its composer lacks: a limit on the length of a value, and a way to go on after a sign
 * that was meant as text.
 */
final class YamlEvents implements Parser {

    /**
     * Marks the tag {@code !}, which the composer would drop, and an alias without an anchor, at which it would stop.
     * On a scalar, the value is what was typed.
     */
    static final Tag STRAY_SIGN = new Tag("!beacon-stray-sign");

    /** SnakeYAML takes quadratic time over an unbroken run of characters. */
    private static final int MAX_VALUE_LENGTH = 65_536;

    private final String file;
    private final Parser parser;
    private final Set<String> anchors = new HashSet<>();
    private @Nullable Event next;
    private int line;

    YamlEvents(YamlText text, LoaderOptions options) {
        StringReader characters = new StringReader(text.text()) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                // SnakeYAML 2.4 fails if the first half of a surrogate pair fills its buffer.
                return super.read(buffer, offset, Math.max(1, length - 1));
            }
        };
        StreamReader reader = new StreamReader(characters) {
            @Override
            public int peek(int ahead) {
                if (ahead > 2 * MAX_VALUE_LENGTH) {
                    throw tooLong(getLine());
                }
                return super.peek(ahead);
            }
        };
        this.file = text.file();
        this.parser = new ParserImpl(reader, options);
    }

    /** How far the parser has come. */
    Source source() {
        return new Source(file, line + 1);
    }

    @Override
    public boolean checkEvent(Event.ID id) {
        return peekEvent().is(id);
    }

    @Override
    public Event peekEvent() {
        if (next == null) {
            next = checked(parser.getEvent());
        }
        return next;
    }

    @Override
    public Event getEvent() {
        Event event = peekEvent();
        next = null;
        return event;
    }

    private Event checked(Event event) {
        line = event.getStartMark().getLine();
        if (event instanceof AliasEvent alias) {
            return anchors.contains(alias.getAnchor()) ? alias : straySign(null, "*" + alias.getAnchor(), event);
        }
        if (event.is(Event.ID.DocumentStart)) {
            anchors.clear();
        } else if (event instanceof NodeEvent node && node.getAnchor() != null) {
            anchors.add(node.getAnchor());
        }
        if (event instanceof ScalarEvent scalar) {
            if (scalar.getValue().length() > MAX_VALUE_LENGTH) {
                throw tooLong(line);
            }
            return "!".equals(scalar.getTag()) ? straySign(scalar.getAnchor(), "!", event) : scalar;
        }
        if (event instanceof CollectionStartEvent start && "!".equals(start.getTag())) {
            String tag = STRAY_SIGN.getValue();
            Mark from = start.getStartMark();
            return start instanceof SequenceStartEvent
                    ? new SequenceStartEvent(start.getAnchor(), tag, false, from, from, start.getFlowStyle())
                    : new MappingStartEvent(start.getAnchor(), tag, false, from, from, start.getFlowStyle());
        }
        return event;
    }

    private static Event straySign(@Nullable String anchor, String typed, Event at) {
        ImplicitTuple explicit = new ImplicitTuple(false, false);
        return new ScalarEvent(
                anchor, STRAY_SIGN.getValue(), explicit, typed, at.getStartMark(), at.getEndMark(), ScalarStyle.PLAIN);
    }

    private InvalidRoutesException tooLong(int lineIndex) {
        return Mistakes.refusal(
                new Source(file, lineIndex + 1),
                "A value or comment is longer than 65,536 characters.",
                "Shorten it, or check that this file is meant to hold routes.");
    }
}
