package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.declare.yaml.YamlNode.Text;
import dev.beacon.declare.yaml.YamlNode.Unreadable;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Puts properties such as {@code routes[0].where.id} back into the tree that they stand for. */
final class PropertyTree {

    private static final Pattern STEP = Pattern.compile("\\[[^]]*]|[^.\\[]+|\\[");
    private static final Pattern INDEX = Pattern.compile("\\[[0-9]{1,9}]");

    private final Source source;
    private final Map<String, PropertyTree> children = new LinkedHashMap<>();
    private final List<YamlNode> values = new ArrayList<>(1);

    PropertyTree(Source source) {
        this.source = source;
    }

    /** The parts of a property's name; those in square brackets keep them. */
    static List<String> steps(String name) {
        return STEP.matcher(name).results().map(step -> step.group()).toList();
    }

    static boolean isIndex(String step) {
        return INDEX.matcher(step).matches();
    }

    void put(List<String> steps, Source place, YamlNode value) {
        PropertyTree tree = this;
        for (String step : steps.subList(0, Math.min(steps.size(), YamlParser.MAX_DEPTH))) {
            tree = tree.children.computeIfAbsent(step, unused -> new PropertyTree(place));
        }
        tree.values.add(value);
    }

    /** The fields at the top. */
    List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        children.forEach(
                (name, child) -> fields.add(new Field(new Text(name, Style.LITERAL, child.source), child.node(name))));
        return fields;
    }

    private YamlNode node(String name) {
        if (children.isEmpty() && values.size() == 1) {
            return values.get(0);
        }
        long indexes = children.keySet().stream().filter(PropertyTree::isIndex).count();
        if (!values.isEmpty() || (indexes > 0 && indexes < children.size())) {
            return new Unreadable(
                    source, Texts.quote(name) + " is given in two ways.", "Give it once: as a value, a list or a map.");
        }
        if (indexes == 0) {
            return new Fields(fields(), source);
        }
        List<YamlNode> items = new ArrayList<>();
        for (int i = 0; i < indexes; i++) {
            PropertyTree item = children.get("[" + i + "]");
            if (item == null) {
                return new Unreadable(
                        source,
                        "The list " + Texts.quote(name) + " has no item [" + i + "].",
                        "Number its items from 0, without gaps. One property source must give the whole list.");
            }
            items.add(item.node(name + "[" + i + "]"));
        }
        return new Items(items, source);
    }
}
