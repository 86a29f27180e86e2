package dev.beacon.yaml;

import java.util.Locale;

/** The sizes past which input is refused rather than worked through. */
final class Limits {

    static final int FILE_MEGABYTES = 16;
    static final int FILE_BYTES = FILE_MEGABYTES << 20;

    /** What a file's aliases may stand for in all. */
    static final int ALIAS_MEGABYTES = 64;

    /** Each scope takes two levels, so this leaves it to the compiler to refuse scopes that nest too deep. */
    static final int DEPTH = 200;

    /** SnakeYAML takes quadratic time over an unbroken run of characters. */
    static final int VALUE_LENGTH = 65_536;

    static final int MISTAKES = 1_000;

    private Limits() {}

    static String format(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
