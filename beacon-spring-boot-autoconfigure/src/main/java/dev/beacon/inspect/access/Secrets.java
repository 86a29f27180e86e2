package dev.beacon.inspect.access;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;

/**
 * Keeps the values of properties such as {@code bot.token} out of the report, which teams commit. They get into it
 * through a path such as <code>/hooks/${bot.token}</code>, or through a URL rule that code has put together.
 */
record Secrets(List<String> values) {

    private static final Pattern NAME = Pattern.compile("(?i).*(secret|token|password|key|credentials?)");

    /**
     * A value counts only if it is long or has a digit. A plain word, such as "password" in development, may be part of
     * an ordinary path.
     */
    private static final Pattern VALUE = Pattern.compile("(?s)(?=.*\\d).{8,}|.{24,}");

    static Secrets of(@Nullable ConfigurableListableBeanFactory beans) {
        if (beans == null
                || !(beans.getSingleton(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME)
                        instanceof ConfigurableEnvironment environment)) {
            return new Secrets(List.of());
        }
        return new Secrets(environment.getPropertySources().stream()
                .flatMap(source -> source instanceof EnumerablePropertySource<?> listed
                        ? Stream.of(listed.getPropertyNames())
                                .filter(NAME.asMatchPredicate())
                                .map(listed::getProperty)
                        : Stream.empty())
                .map(value -> environment.resolvePlaceholders(String.valueOf(value)))
                .filter(VALUE.asMatchPredicate())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList());
    }

    List<String> hideIn(List<String> texts) {
        return values.isEmpty() ? texts : texts.stream().map(this::hideIn).toList();
    }

    String hideIn(String text) {
        String hidden = text;
        for (String value : values) {
            hidden = hidden.replace(value, ConditionTexts.HIDDEN);
        }
        return hidden;
    }
}
