package dev.beacon.support;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A check or middleware that was written with placeholders. They may stand for secrets, so only {@code typed} is ever
 * shown.
 *
 * @param typed the text as it was written, such as {@code key:${hook.key}}
 * @param text the same with its placeholders resolved
 */
public record Interpolated(String typed, String text) {

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    /** Replaces each word of the message that came from a placeholder's value with {@code ***}. */
    public String mask(String message) {
        Set<String> hidden = wordsOf(text);
        hidden.removeAll(wordsOf(typed));
        return WORD.matcher(message).replaceAll(word -> hidden.contains(word.group()) ? "***" : word.group());
    }

    private static Set<String> wordsOf(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(HashSet::new));
    }

    @Override
    public String toString() {
        return typed;
    }
}
