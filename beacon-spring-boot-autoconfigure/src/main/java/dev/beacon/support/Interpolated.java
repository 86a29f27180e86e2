package dev.beacon.support;

/**
 * A check or middleware that was written with placeholders. They may stand for secrets, so only {@code typed} is ever
 * shown.
 *
 * @param typed the text as it was written, such as {@code key:${hook.key}}
 * @param text the same with its placeholders resolved
 */
public record Interpolated(String typed, String text) {

    @Override
    public String toString() {
        return typed;
    }
}
