package dev.beacon.declare.yaml;

import dev.beacon.Source;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Set;

/** What YAML or a property source said, with its place, and with nothing yet converted. */
public sealed interface YamlNode {

    Source source();

    /** Whether this is one of YAML's ways to give no value. */
    default boolean isNothing() {
        return false;
    }

    /** A single value, as it was typed. */
    record Text(String value, Style style, Source source) implements YamlNode {

        private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

        @Override
        public boolean isNothing() {
            return style != Style.LITERAL && NOTHING.contains(value);
        }
    }

    /** A list. */
    record Items(List<YamlNode> items, Source source) implements YamlNode {}

    /** A map, in which a key may still stand twice. */
    record Fields(List<Field> fields, Source source) implements YamlNode {}

    /**
     * Something that cannot be read. It becomes a mistake only if Beacon asks for its value, since application.yml also
     * holds settings that are not Beacon's.
     */
    record Unreadable(Source source, String problem, String remedy) implements YamlNode {}

    /** A key with its value. */
    record Field(Text key, YamlNode value) {

        public String name() {
            return key.value();
        }

        public Source source() {
            return key.source();
        }

        /** Another value under the same key, such as one item of the list that this holds. */
        public Field with(YamlNode other) {
            return new Field(new Text(name(), key.style(), other.source()), other);
        }

        /** A mistake whose problem starts with the key. */
        Mistake mistake(String predicate, String remedy) {
            return new Mistake(source(), Texts.quote(name()) + " " + predicate, remedy);
        }

        Mistake cannotBe(String text, String remedy) {
            return mistake("cannot be " + Texts.quote(text) + ".", remedy);
        }
    }

    /** How a value was written. */
    enum Style {

        /** In quotes, or in a format that knows only text. */
        LITERAL,

        /** Without quotes. */
        PLAIN,

        /** Without quotes, in square brackets, after a comma and white space. */
        AFTER_SPACE,

        /** Without quotes, in square brackets, touching the comma before it. */
        AFTER_COMMA,

        /** Made a boolean or a number by Boot's YAML loader, so that what was typed is lost. */
        CONVERTED
    }
}
