package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.declare.yaml.YamlNode.Field;
import dev.beacon.declare.yaml.YamlNode.Fields;
import dev.beacon.declare.yaml.YamlNode.Items;
import dev.beacon.declare.yaml.YamlNode.Style;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.YamlProcessor;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.util.ClassUtils;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Explains how Boot's loader fails on a key such as {@code on:} or {@code 404:} in a list item. That happens before any
 * of Beacon runs, and the exception names no file, so this looks for the key in Boot's default locations.
 */
final class YamlKeyFailureAnalyzer extends AbstractFailureAnalyzer<ClassCastException> {

    private static final List<String> DEFAULT_LOCATIONS =
            List.of("classpath*:", "classpath*:config/", "file:./", "file:./config/");

    private static final Set<Tag> NOT_TEXT = Set.of(Tag.BOOL, Tag.INT, Tag.FLOAT);

    private final List<String> folders;

    YamlKeyFailureAnalyzer() {
        this(DEFAULT_LOCATIONS);
    }

    YamlKeyFailureAnalyzer(List<String> folders) {
        this.folders = folders;
    }

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable rootFailure, ClassCastException cause) {
        if (Stream.of(cause.getStackTrace())
                .limit(5)
                .noneMatch(frame -> frame.getClassName().equals(YamlProcessor.class.getName()))) {
            return null;
        }
        StringBuilder description = new StringBuilder("Spring Boot could not load a YAML configuration file. A key in"
                + " a list item, such as on, no or 404, is a boolean or a number to YAML, and [show, edit] is a list."
                + " Boot needs text.");
        for (Field field : suspects()) {
            description.append("\n\n    ").append(Texts.printable(field.source() + ": " + field.name()));
        }
        return new FailureAnalysis(
                description.toString(),
                "Put the key in quotes. In beacon.routes, write 'path' for the DSL's on(), and 'otherwise' for a 404.",
                cause);
    }

    private List<Field> suspects() {
        List<Field> suspects = new ArrayList<>();
        Mistakes ignored = new Mistakes();
        for (String folder : folders) {
            Location location = new Location(folder + "application*.y*ml", true, new Source(folder, 0));
            for (RouteFile file : location.read(ClassUtils.getDefaultClassLoader())) {
                ignored.check(
                        location.source(),
                        () -> YamlParser.parse(file.text(file.name()))
                                .forEach(document -> search(document, false, new Resolver(), suspects)));
            }
        }
        return suspects;
    }

    private static void search(YamlNode node, boolean inList, Resolver resolver, List<Field> suspects) {
        if (node instanceof Items list) {
            list.items().forEach(item -> search(item, true, resolver, suspects));
        } else if (node instanceof Fields map) {
            for (Field field : map.fields()) {
                boolean plain = field.key().style() == Style.PLAIN;
                if (inList && NOT_TEXT.contains(resolver.resolve(NodeId.scalar, field.name(), plain))) {
                    suspects.add(field);
                }
                search(field.value(), inList, resolver, suspects);
            }
        }
    }
}
