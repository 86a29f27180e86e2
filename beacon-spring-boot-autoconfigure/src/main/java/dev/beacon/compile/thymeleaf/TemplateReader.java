package dev.beacon.compile.thymeleaf;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.HtmlUtils;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.exceptions.TemplateEngineException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICDATASection;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateparser.ITemplateParser;
import org.thymeleaf.templateparser.markup.HTMLTemplateParser;
import org.thymeleaf.templateparser.markup.XMLTemplateParser;
import org.thymeleaf.templateparser.raw.RawTemplateParser;
import org.thymeleaf.templateparser.text.CSSTemplateParser;
import org.thymeleaf.templateparser.text.JavaScriptTemplateParser;
import org.thymeleaf.templateparser.text.TextTemplateParser;

/** Finds the calls of {@code #beacon} that a template would evaluate, with Thymeleaf's own parsers. */
final class TemplateReader {

    private static final Log logger = LogFactory.getLog(TemplateReader.class);
    private static final int BUFFER_SIZE = 2048;

    /** {@code [[...]]} or {@code [(...)]}. */
    private static final Pattern INLINED = Pattern.compile("\\[\\[.*?]]|\\[\\(.*?\\)]", Pattern.DOTALL);

    private final Map<TemplateMode, ITemplateParser> parsers = new EnumMap<>(TemplateMode.class);
    private final SingletonSupplier<IEngineConfiguration> configuration =
            SingletonSupplier.of(TemplateReader::bareConfiguration);

    private final Predicate<BeaconCall> test;

    /** Templates repeat their links, so each mention is judged once. */
    private final Map<String, Boolean> judged = new HashMap<>();

    /** {@code test} tells whether a call is right. */
    TemplateReader(Predicate<BeaconCall> test) {
        this.test = test;
    }

    private boolean isRight(String mention) {
        return judged.computeIfAbsent(mention, text -> BeaconCall.isRight(text, test));
    }

    /** Asking the application's engine for its configuration would initialize it, and it would then refuse new dialects. */
    private static IEngineConfiguration bareConfiguration() {
        TemplateEngine engine = new TemplateEngine();
        engine.clearDialects();
        return engine.getConfiguration();
    }

    /**
     * The calls of a template, or none if all that it mentions is right: parsing it would take most of the time. A
     * template that cannot be read has none either, and Thymeleaf reports it if it is ever rendered.
     */
    List<BeaconCall> doubtfulCallsIn(Template template) {
        try {
            String text = template.resource().getContentAsString(template.charset());
            if (template.mode() == TemplateMode.RAW
                    || BeaconCall.mentionsIn(text).allMatch(this::isRight)) {
                return List.of();
            }
            Collector collector = new Collector();
            parsers.computeIfAbsent(template.mode(), TemplateReader::parser)
                    .parseString(
                            configuration.obtain(),
                            template.file(),
                            BeaconCall.withLineNumbers(text),
                            0,
                            0,
                            template.mode(),
                            collector);
            return collector.calls;
        } catch (IOException | TemplateEngineException unreadable) {
            logger.debug("The links in " + template.file() + " cannot be checked.", unreadable);
            return List.of();
        }
    }

    private static ITemplateParser parser(TemplateMode mode) {
        return switch (mode) {
            case HTML -> new HTMLTemplateParser(1, BUFFER_SIZE);
            case XML -> new XMLTemplateParser(1, BUFFER_SIZE);
            case TEXT -> new TextTemplateParser(1, BUFFER_SIZE, false);
            case JAVASCRIPT -> new JavaScriptTemplateParser(1, BUFFER_SIZE, false);
            case CSS -> new CSSTemplateParser(1, BUFFER_SIZE, false);
            case RAW -> new RawTemplateParser(1, BUFFER_SIZE);
        };
    }

    /** Looks at the attributes of any dialect, such as {@code th:href} and {@code hx:get}, and at inlined expressions. */
    private static final class Collector extends AbstractTemplateHandler {

        private final List<BeaconCall> calls = new ArrayList<>();

        /** For each open element, whether inlining is on in its text. {@code th:inline="none"} switches it off. */
        private final Deque<Boolean> inlining = new ArrayDeque<>(List.of(true));

        @Override
        public void handleOpenElement(IOpenElementTag tag) {
            readAttributes(tag);
            String inline = tag.getAttributeValue("th", "inline");
            inlining.push(inline == null ? inlining.element() : !inline.strip().equalsIgnoreCase("none"));
        }

        @Override
        public void handleCloseElement(ICloseElementTag tag) {
            if (!tag.isUnmatched()) {
                inlining.pop();
            }
        }

        @Override
        public void handleStandaloneElement(IStandaloneElementTag tag) {
            readAttributes(tag);
        }

        @Override
        public void handleText(IText text) {
            readInlined(text.getText());
        }

        @Override
        public void handleCDATASection(ICDATASection section) {
            readInlined(section.getContent());
        }

        private void readAttributes(IProcessableElementTag tag) {
            for (IAttribute attribute : tag.getAllAttributes()) {
                String name = attribute.getAttributeCompleteName();
                String value = attribute.getValue();
                if (value != null && BeaconCall.mayBeIn(value) && (name.contains(":") || name.startsWith("data-th-"))) {
                    calls.addAll(BeaconCall.allIn(HtmlUtils.htmlUnescape(value)));
                }
            }
        }

        private void readInlined(String text) {
            if (inlining.element() && BeaconCall.mayBeIn(text)) {
                INLINED.matcher(text).results().forEach(inlined -> calls.addAll(BeaconCall.allIn(inlined.group())));
            }
        }
    }
}
